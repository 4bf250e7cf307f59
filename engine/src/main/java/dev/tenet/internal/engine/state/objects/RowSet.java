package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Indexed;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the order of their ids, at a few bytes each: one sorted array while it is small, and then
 * a list of such arrays. It must not change while it is being walked.
 */
public final class RowSet<R extends Row> extends AbstractCollection<R> implements Indexed {
  private static final int CHUNK = 256;

  private Row[] rows = new Row[4];
  private int size;

  /**
   * No row has a larger id. Most rows are appended, and this tells so without a visit to the last.
   */
  private long highest = -1;

  private @Nullable List<RowSet<R>> chunks;

  @Override
  public int size() {
    return size;
  }

  public @Nullable R get(long id) {
    if (id > highest) {
      return null;
    } else if (chunks != null) {
      return chunks.get(chunkOf(chunks, id)).get(id);
    }
    int index = search(id);
    return index < 0 ? null : at(index);
  }

  /** The first row with a larger id. */
  public @Nullable R after(long id) {
    if (chunks != null) {
      int index = chunkOf(chunks, id);
      R found = chunks.get(index).after(id);
      return found != null || index + 1 == chunks.size() ? found : chunks.get(index + 1).at(0);
    }
    int index = Math.abs(search(id) + 1);
    return index < size ? at(index) : null;
  }

  /** The rows with larger ids, in order. */
  public Stream<R> from(long id) {
    return Stream.iterate(after(id), Objects::nonNull, row -> after(row.id()));
  }

  @Override
  public boolean contains(@Nullable Object other) {
    return other instanceof Row row && get(row.id()) == row;
  }

  /** Adds a row whose id is not here yet. */
  public void insert(R row, Undo undo) {
    long id = row.id();
    RowSet<R> leaf = leafWithRoom(id, undo);
    int index = -leaf.search(id) - 1;
    int total = size;
    long leafHighest = leaf.highest;
    undo.add(
        () -> {
          if (size > total) {
            leaf.takeOut(index);
            size = total;
            leaf.highest = leafHighest;
          }
        });
    leaf.putIn(index, row);
    size = total + 1;
    leaf.highest = Math.max(leafHighest, id);
    highest = Math.max(highest, id);
  }

  /** Removes the row with this id, if it is here. */
  public boolean delete(long id, Undo undo) {
    List<RowSet<R>> list = chunks;
    int place = list == null ? 0 : chunkOf(list, id);
    RowSet<R> leaf = list == null ? this : list.get(place);
    int index = leaf.search(id);
    if (index < 0) {
      return false;
    }
    Row row = leaf.rows[index];
    int total = size;
    undo.add(
        () -> {
          if (size < total) {
            leaf.putIn(index, row);
            size = total;
          }
        });
    leaf.takeOut(index);
    size = total - 1;
    if (list != null && leaf.size == 0) {
      dropChunk(list, place, undo);
    } else if (leaf.rows.length > 8 && leaf.size < leaf.rows.length / 4) {
      Row[] roomy = leaf.rows;
      undo.add(() -> leaf.rows = roomy);
      leaf.rows = Arrays.copyOf(roomy, roomy.length / 2);
    }
    return true;
  }

  private void putIn(int index, Row row) {
    if (index < size) {
      System.arraycopy(rows, index, rows, index + 1, size - index);
    }
    rows[index] = row;
    size++;
  }

  private void takeOut(int index) {
    System.arraycopy(rows, index + 1, rows, index, size - index - 1);
    rows[--size] = null;
  }

  private RowSet<R> leafWithRoom(long id, Undo undo) {
    if (chunks == null && size == CHUNK) {
      RowSet<R> first = new RowSet<>();
      first.rows = rows;
      first.size = size;
      first.highest = highest;
      undo.add(
          () -> {
            rows = first.rows;
            chunks = null;
          });
      chunks = new ArrayList<>(List.of(first));
      rows = new Row[0];
    }
    RowSet<R> leaf = chunks == null ? this : chunkWithRoom(chunks, id, undo);
    if (leaf.size == leaf.rows.length) {
      leaf.rows = Arrays.copyOf(leaf.rows, Math.min(CHUNK, leaf.size * 2));
    }
    return leaf;
  }

  private RowSet<R> chunkWithRoom(List<RowSet<R>> list, long id, Undo undo) {
    int place = chunkOf(list, id);
    RowSet<R> chunk = list.get(place);
    if (chunk.size < CHUNK) {
      return chunk;
    }
    // Rows mostly arrive in order, and then full chunks waste nothing.
    int kept = place == list.size() - 1 && id > chunk.highest ? CHUNK : CHUNK / 2;
    RowSet<R> upper = new RowSet<>();
    upper.rows = Arrays.copyOfRange(chunk.rows, kept, kept + CHUNK);
    upper.size = CHUNK - kept;
    upper.highest = chunk.highest;
    int count = list.size();
    undo.add(
        () -> {
          System.arraycopy(upper.rows, 0, chunk.rows, kept, CHUNK - kept);
          chunk.size = CHUNK;
          chunk.highest = upper.highest;
          if (list.size() > count) {
            list.remove(place + 1);
          }
        });
    list.add(place + 1, upper);
    chunk.highest = chunk.at(kept - 1).id();
    Arrays.fill(chunk.rows, kept, CHUNK, null);
    chunk.size = kept;
    return id > chunk.highest ? upper : chunk;
  }

  /** An {@link ArrayList} keeps its room, so putting a chunk back allocates nothing. */
  private void dropChunk(List<RowSet<R>> list, int place, Undo undo) {
    RowSet<R> empty = list.get(place);
    int count = list.size();
    undo.add(
        () -> {
          if (chunks == null) {
            list.get(0).rows = rows;
            chunks = list;
          }
          if (list.size() < count) {
            list.add(place, empty);
          }
        });
    list.remove(place);
    if (list.size() == 1) {
      rows = list.get(0).rows;
      chunks = null;
    }
  }

  @Override
  public Iterator<R> iterator() {
    List<RowSet<R>> parts = chunks == null ? List.of(this) : chunks;
    return new Iterator<>() {
      private int part;
      private int index;

      @Override
      public boolean hasNext() {
        return part < parts.size() && index < parts.get(part).size;
      }

      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        R row = parts.get(part).at(index++);
        if (index == parts.get(part).size) {
          part++;
          index = 0;
        }
        return row;
      }
    };
  }

  /** The first chunk that may hold the id or a larger one, or else the last. */
  private int chunkOf(List<RowSet<R>> list, long id) {
    int low = 0;
    int high = list.size() - 1;
    if (high > 0 && id > list.get(high - 1).highest) {
      return high;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (list.get(middle).highest < id) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Answers as {@link Arrays#binarySearch} does. */
  private int search(long id) {
    if (id > highest) {
      return -size - 1;
    }
    int low = 0;
    int high = size - 1;
    // Where ids have no gaps, the first look finds the row.
    for (int middle = (int) Math.max(0, high - (highest - id));
        low <= high;
        middle = (low + high) >>> 1) {
      long found = rows[middle].id();
      if (found == id) {
        return middle;
      } else if (found < id) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }

  @SuppressWarnings("unchecked") // Only insert(R) fills the array.
  private R at(int index) {
    return (R) rows[index];
  }
}
