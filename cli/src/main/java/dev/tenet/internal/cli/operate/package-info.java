/** The commands that look after a database: its messages, failures, health and backups. */
@NullMarked
package dev.tenet.internal.cli.operate;

import org.jspecify.annotations.NullMarked;
