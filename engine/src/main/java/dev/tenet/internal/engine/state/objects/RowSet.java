package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.engine.state.ordered.EntryForm;
import dev.tenet.internal.engine.state.ordered.Tree;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Freezable;
import dev.tenet.internal.engine.value.Indexed;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
public final class RowSet<R extends Row> extends AbstractCollection<R>
    implements Indexed, Freezable {
  private static final int CHUNK = 256;

  private Row[] rows = new Row[4];
  private int size;

  /**
   * No row has a larger id. Most rows are appended, and this tells so without a visit to the last.
   */
  private long highest = -1;

  private @Nullable List<RowSet<R>> chunks;

  /** The same rows, kept in step while copies of a large set are in demand. */
  private @Nullable Tree frozen;

  private int changesSinceCopy;

  @Override
  public int size() {
    return Pin.seen(this).size;
  }

  public @Nullable R get(long id) {
    RowSet<R> seen = Pin.seen(this);
    if (id > seen.highest) {
      return null;
    } else if (seen.chunks != null) {
      return seen.chunks.get(chunkOf(seen.chunks, id)).get(id);
    }
    int index = seen.search(id);
    return index < 0 ? null : seen.at(index);
  }

  /** The first row with a larger id. */
  public @Nullable R after(long id) {
    RowSet<R> seen = Pin.seen(this);
    if (seen.chunks != null) {
      int index = chunkOf(seen.chunks, id);
      R found = seen.chunks.get(index).after(id);
      return found != null || index + 1 == seen.chunks.size()
          ? found
          : seen.chunks.get(index + 1).after(id);
    }
    int index = Math.abs(seen.search(id) + 1);
    return index < seen.size ? seen.at(index) : null;
  }

  /** Readers may call this at the same time, and each then builds an equal tree. */
  @Override
  public List<@Nullable Object> frozen() {
    RowSet<R> seen = Pin.seen(this);
    if (seen.size <= CHUNK) {
      return Collections.unmodifiableList(Arrays.asList(toArray()));
    }
    Tree tree = seen.frozen;
    if (tree == null) {
      List<Tree.Entry> entries = new ArrayList<>(seen.size);
      forEach(row -> entries.add(new Tree.Entry(row.id(), row)));
      tree = Tree.of(EntryForm.ROW, entries);
      seen.frozen = tree;
    }
    seen.changesSinceCopy = 0;
    return tree.rows();
  }

  /** Once following has cost about as much as building would, the tree is dropped. */
  private void follow(Row row, boolean add) {
    if (frozen != null) {
      frozen =
          ++changesSinceCopy > size / 16
              ? null
              : frozen.adjusted(new Tree.Entry(row.id(), row), add);
    }
  }

  private void preserve(Undo undo) {
    undo.preserve(this, RowSet::image, chunks == null ? size : chunks.size());
  }

  private Object image() {
    RowSet<R> image = new RowSet<>();
    image.rows = chunks == null ? Arrays.copyOf(rows, size) : image.rows;
    image.chunks = chunks == null ? null : List.copyOf(chunks);
    image.size = size;
    image.highest = highest;
    image.frozen = frozen;
    return image;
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
    preserve(undo);
    RowSet<R> leaf = leafWithRoom(id, undo);
    Tree before = frozen;
    int index = -leaf.search(id) - 1;
    int total = size;
    long leafHighest = leaf.highest;
    undo.add(
        () -> {
          frozen = before;
          if (size > total) {
            leaf.takeOut(index);
            size = total;
            leaf.highest = leafHighest;
          }
        });
    follow(row, true);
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
    Tree before = frozen;
    preserve(undo);
    leaf.preserve(undo);
    undo.add(
        () -> {
          frozen = before;
          if (size < total) {
            leaf.putIn(index, row);
            size = total;
          }
        });
    follow(row, false);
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
    chunk.preserve(undo);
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
    // The last chunk hands its array over, and is then changed unawares.
    if (count == 2) {
      list.get(1 - place).preserve(undo);
    }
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
    return new Iterator<>() {
      private final int total = size();
      private int taken;
      private int part;
      private int index;

      @Override
      public boolean hasNext() {
        return taken < total;
      }

      /** A long read may be overtaken between two calls, so each looks afresh. */
      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        RowSet<R> seen = Pin.seen(RowSet.this);
        RowSet<R> leaf = seen.chunks == null ? seen : Pin.seen(seen.chunks.get(part));
        R row = leaf.at(index++);
        taken++;
        if (index == leaf.size) {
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
    if (high > 0 && id > Pin.seen(list.get(high - 1)).highest) {
      return high;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Pin.seen(list.get(middle)).highest < id) {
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
