package dev.tenet.internal.engine.importing;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.Reader;

/** Jackson's parser, opened up: its tokens do not say whether a cell was quoted. */
final class CellParser extends CsvParser {
  private static final CsvFactory FACTORY =
      new CsvFactory() {
        @Override
        protected CsvParser _createParser(Reader reader, IOContext context) {
          return new CellParser(context, _parserFeatures, reader);
        }
      };

  private CellParser(IOContext context, int features, Reader reader) {
    super(context, features, 0, null, reader);
  }

  /** Closing the parser closes the reader. */
  static CellParser over(Reader reader, char delimiter) throws IOException {
    CellParser parser = (CellParser) FACTORY.createParser(reader);
    parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
    return parser;
  }

  /** The cell behind the current token. */
  Cell cell() throws IOException {
    return new Cell(getText(), _reader.isCurrentTokenQuoted());
  }
}
