package dev.tenet.internal.persistence.checkpoint;

import java.util.List;

/** The keys from first to last, both included. */
record KeyRange(long first, long last) {
  /** The keys that belong to a page. Together, the pages cover every key. */
  static KeyRange ofPage(List<Page> pages, int index) {
    return new KeyRange(
        index == 0 ? 0 : pages.get(index).firstKey(),
        index == pages.size() - 1 ? Long.MAX_VALUE : pages.get(index + 1).firstKey() - 1);
  }
}
