package concord.signal.text;

import static java.util.stream.Collectors.joining;

import concord.api.UnreadableInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * Gathers an Excel workbook, which can be read only once it is whole, and gives one sheet as
 * tab-separated lines.
 */
final class Workbook {
  private static final int MAX_BYTES = 64 << 20;

  /** A small archive can unpack to any size. */
  private static final long MAX_UNPACKED_BYTES = 1L << 30;

  private static final Pattern NOT_A_CODE =
      Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].");
  private static final Pattern UNIT = Pattern.compile("\" ?(kPa|mmHg|%)\"");

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Optional<String> sheetName;

  Workbook(Optional<String> sheetName) {
    this.sheetName = sheetName;
  }

  static boolean begins(byte[] start) {
    return HexFormat.of().formatHex(start, 0, Encoding.BYTES_TO_TELL).equals("504b0304");
  }

  void add(byte[] more) {
    if (bytes.size() + more.length > MAX_BYTES) {
      throw new UnreadableInputException(
          "this workbook is larger than 64 MiB. Save it as CSV, which may be of any size");
    }
    bytes.writeBytes(more);
  }

  /** Gives a remark if there were other sheets that might have been meant. */
  Optional<String> read(Consumer<Line> lines) {
    try (ReadableWorkbook book = open()) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(
                  sheet ->
                      sheetName.isPresent()
                          || (sheet.getVisibility() == SheetVisibility.VISIBLE && hasCells(sheet)))
              .toList();
      String names = sheets.stream().map(Sheet::getName).collect(joining(", "));
      Sheet sheet =
          sheets.stream()
              .filter(one -> sheetName.map(one.getName()::equalsIgnoreCase).orElse(true))
              .findFirst()
              .orElseThrow(
                  () ->
                      new UnreadableInputException(
                          sheetName
                              .map(
                                  name ->
                                      "the workbook has no sheet '"
                                          + name
                                          + "'. Its sheets are: "
                                          + names)
                              .orElse("the workbook is empty")));

      try (Stream<Row> rows = sheet.openStream()) {
        int width = 0;
        for (Iterator<Row> all = rows.iterator(); all.hasNext(); ) {
          Row row = all.next();
          width = Math.max(width, row.getCellCount());
          lines.accept(
              new Line(
                  row.getRowNum(),
                  IntStream.range(0, width)
                      .mapToObj(at -> row.getOptionalCell(at).map(cell -> text(cell)).orElse(""))
                      .collect(joining("\t")),
                  true));
        }
      }
      return Optional.of(
              "only the first of the sheets " + names + " is read; 'sheet' chooses another")
          .filter(remark -> sheetName.isEmpty() && sheets.size() > 1);
    } catch (IOException | UncheckedIOException | ExcelReaderException damaged) {
      throw new UnreadableInputException(
          "this is an archive, but not a complete Excel workbook. Save it as xlsx or CSV");
    }
  }

  private ReadableWorkbook open() throws IOException {
    byte[] archive = bytes.toByteArray();
    boolean isWorkbook = false;
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(archive)).get()) {
      long unpacked = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        unpacked += entry.getSize();
        isWorkbook |= entry.getName().matches("xl/workbook\\d*\\.xml");
      }
      if (unpacked > MAX_UNPACKED_BYTES) {
        throw new UnreadableInputException(
            "this workbook unpacks to more than 1 GiB. Save it as CSV, which may be of any size");
      }
    }
    if (!isWorkbook) {
      throw new IOException("no workbook");
    }
    return new ReadableWorkbook(new ByteArrayInputStream(archive), new ReadingOptions(true, true));
  }

  private static boolean hasCells(Sheet sheet) {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return number(cell, number);
    }
    String text = Objects.toString(cell.getText(), "").replaceAll("\\p{Cntrl}", " ");
    return text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** Only its format tells a date, a time or a percentage from a plain number. */
  private static String number(Cell cell, BigDecimal number) {
    String format = Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
    String codes = NOT_A_CODE.matcher(format.replace("general", "")).replaceAll("");
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    boolean date = codes.matches(".*[yd].*") || (id >= 14 && id <= 17) || id == 22;
    boolean time = codes.matches(".*[hs].*") || (id >= 18 && id <= 22) || (id >= 45 && id <= 47);
    if (codes.contains("[") || id == 46) {
      return plain(number.multiply(BigDecimal.valueOf(86_400)).setScale(3, RoundingMode.HALF_EVEN))
          + " s";
    }
    if ((date || time) && number.signum() >= 0 && number.doubleValue() < 1e6) {
      // A day's fraction holds a time to about a microsecond, and Excel itself shows milliseconds.
      LocalDateTime moment = cell.asDate().plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
      if (number.doubleValue() < 1) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
      }
      return (time || !moment.toLocalTime().equals(LocalTime.MIDNIGHT)
              ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
              : DateTimeFormatter.ISO_LOCAL_DATE)
          .format(moment);
    }
    if (codes.contains("%") || id == 9 || id == 10) {
      return plain(number.movePointRight(2)) + " %";
    }
    Matcher unit = UNIT.matcher(Objects.toString(cell.getDataFormatString(), ""));
    return plain(number) + (unit.find() ? " " + unit.group(1) : "");
  }

  /**
   * To the fifteen digits that Excel keeps. Three decimals get a fourth, so that they cannot pass
   * for thousands.
   */
  private static String plain(BigDecimal number) {
    BigDecimal rounded = number.round(new MathContext(15)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 400
        ? rounded.toString()
        : (rounded.scale() == 3 ? rounded.setScale(4) : rounded).toPlainString();
  }
}
