/** What the log and the pages both stand on: the disk, the names of files, entries and errors. */
@NullMarked
package dev.tenet.internal.persistence.base;

import org.jspecify.annotations.NullMarked;
