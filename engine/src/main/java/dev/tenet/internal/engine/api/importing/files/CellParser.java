package dev.tenet.internal.engine.api.importing.files;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.Reader;

/** Jackson's parser, opened up: its tokens do not say whether a cell was quoted. */
final class CellParser extends CsvParser {
  private CellParser(IOContext context, int features, int csvFeatures, Reader reader) {
    super(context, features, csvFeatures, null, reader);
  }

  /** Closing the parser closes the reader. */
  static CellParser over(Reader reader, char delimiter, boolean trims) throws IOException {
    CsvFactory factory =
        new CsvFactory() {
          @Override
          protected CsvParser _createParser(Reader text, IOContext context) {
            return new CellParser(
                context,
                _parserFeatures,
                trims ? CsvParser.Feature.TRIM_SPACES.getMask() : 0,
                text);
          }
        };
    CellParser parser = (CellParser) factory.createParser(reader);
    parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));

    return parser;
  }

  /** The cell behind the current token. */
  Datum.Cell cell() throws IOException {
    return new Datum.Cell(
        getText(), _reader.isCurrentTokenQuoted() ? Datum.Form.QUOTED : Datum.Form.PLAIN);
  }
}
