package dev.tenet.internal.engine.store;

import dev.tenet.internal.engine.value.Indexed;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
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

  @Override
  public boolean contains(@Nullable Object other) {
    return other instanceof Row row && get(row.id()) == row;
  }

  /** Adds a row whose id is not here yet. */
  public void insert(R row) {
    if (chunks == null && size == CHUNK) {
      RowSet<R> first = new RowSet<>();
      first.rows = rows;
      first.size = size;
      first.highest = highest;
      rows = new Row[0];
      chunks = new ArrayList<>(List.of(first));
    }
    if (chunks != null) {
      insertInChunk(chunks, row);
    } else {
      int index = -search(row.id()) - 1;
      if (size == rows.length) {
        rows = Arrays.copyOf(rows, Math.min(CHUNK, size * 2));
      }
      if (index < size) {
        System.arraycopy(rows, index, rows, index + 1, size - index);
      }
      rows[index] = row;
    }
    size++;
    highest = Math.max(highest, row.id());
  }

  private void insertInChunk(List<RowSet<R>> list, R row) {
    int index = chunkOf(list, row.id());
    RowSet<R> chunk = list.get(index);
    if (chunk.size == CHUNK) {
      // Rows mostly arrive in order, and then full chunks waste nothing.
      boolean appended = index == list.size() - 1 && row.id() > chunk.highest;
      int kept = appended ? CHUNK : CHUNK / 2;
      RowSet<R> upper = new RowSet<>();
      upper.rows = Arrays.copyOfRange(chunk.rows, kept, kept + CHUNK);
      upper.size = CHUNK - kept;
      upper.highest = chunk.highest;
      chunk.highest = chunk.at(kept - 1).id();
      Arrays.fill(chunk.rows, kept, CHUNK, null);
      chunk.size = kept;
      list.add(index + 1, upper);
      chunk = row.id() > chunk.highest ? upper : chunk;
    }
    chunk.insert(row);
  }

  /** Removes the row with this id, if it is here. */
  public boolean delete(long id) {
    if (chunks != null) {
      int index = chunkOf(chunks, id);
      if (!chunks.get(index).delete(id)) {
        return false;
      }
      if (chunks.get(index).size == 0) {
        chunks.remove(index);
      }
      if (chunks.size() == 1) {
        rows = chunks.get(0).rows;
        chunks = null;
      }
    } else {
      int index = search(id);
      if (index < 0) {
        return false;
      }
      System.arraycopy(rows, index + 1, rows, index, size - index - 1);
      rows[size - 1] = null;
      if (rows.length > 8 && size < rows.length / 4) {
        rows = Arrays.copyOf(rows, rows.length / 2);
      }
    }
    size--;
    return true;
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
