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

  private Row[] rows = new Row[2];
  private int size;
  private @Nullable List<RowSet<R>> chunks;

  @Override
  public int size() {
    return size;
  }

  public @Nullable R get(long id) {
    if (chunks != null) {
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
      System.arraycopy(rows, index, rows, index + 1, size - index);
      rows[index] = row;
    }
    size++;
  }

  private void insertInChunk(List<RowSet<R>> list, R row) {
    int index = chunkOf(list, row.id());
    RowSet<R> chunk = list.get(index);
    if (chunk.size == CHUNK) {
      // Rows mostly arrive in order, and then full chunks waste nothing.
      boolean appended = index == list.size() - 1 && row.id() > chunk.at(CHUNK - 1).id();
      int kept = appended ? CHUNK : CHUNK / 2;
      RowSet<R> upper = new RowSet<>();
      upper.rows = Arrays.copyOfRange(chunk.rows, kept, kept + CHUNK);
      upper.size = CHUNK - kept;
      Arrays.fill(chunk.rows, kept, CHUNK, null);
      chunk.size = kept;
      list.add(index + 1, upper);
      chunk = appended || row.id() > upper.at(0).id() ? upper : chunk;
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

  /** The last chunk that starts at or before the id, or else the first. */
  private int chunkOf(List<RowSet<R>> list, long id) {
    int low = 0;
    int high = list.size() - 1;
    if (list.get(high).rows[0].id() <= id) {
      return high;
    }
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (list.get(middle).rows[0].id() <= id) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Answers as {@link Arrays#binarySearch} does. */
  private int search(long id) {
    int low = 0;
    int high = size - 1;
    if (size > 0 && rows[high].id() < id) {
      return -size - 1;
    }
    while (low <= high) {
      int middle = (low + high) >>> 1;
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
