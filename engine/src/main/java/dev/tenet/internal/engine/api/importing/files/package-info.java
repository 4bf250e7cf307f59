/**
 * Splits CSV and JSON files into rows and cells, whatever their encoding and layout. It knows no
 * schema.
 */
@NullMarked
package dev.tenet.internal.engine.api.importing.files;

import org.jspecify.annotations.NullMarked;
