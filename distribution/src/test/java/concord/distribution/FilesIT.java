package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.RealData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as instruments and spreadsheets save them. */
class FilesIT {
  @TempDir Path folder;

  @Test
  void realGasStepsImportUnchanged() throws IOException {
    Cli concord =
        new Cli(folder)
            .withStudy(
                """
        [devices.film]
        driver = "table"
        time = 1
        columns = { phase = 2 }
        [devices.gas]
        driver = "table"
        time = 1
        columns = { co2 = 2 }
        """,
                "S1");

    concord.ok(
        "import",
        "--subject",
        "S1",
        "film=" + RealData.file("co2-steps/phase_out.csv"),
        "gas=" + RealData.file("co2-steps/CO2_out.csv"));

    assertThat(
            concord.sql(
                "SELECT device, COUNT(*) FROM samples WHERE quality = 'good' GROUP BY device ORDER BY device"))
        .containsExactly("film,3605", "gas,6908");
    assertThat(
            concord.sql(
                "SELECT ROUND(value, 6) FROM samples WHERE device = 'film' ORDER BY time LIMIT 2"))
        .containsExactly("-14.935852", "-14.991412");
  }

  @Test
  void aWorkbookGivesWhatItsCsvGives() throws IOException {
    Path book = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(book);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "Read me");
      Worksheet sheet = workbook.newWorksheet("Data");
      sheet.value(0, 0, "A \"title\"");
      List<String> names = List.of("Date", "Time", "SpO2", "PI");
      IntStream.range(0, 4).forEach(column -> sheet.value(2, column, names.get(column)));
      for (int row = 3; row < 5; row++) {
        sheet.value(row, 0, LocalDate.of(2024, 2, 1));
        sheet.style(row, 0).format("dd/mm/yyyy").set();
        sheet.value(row, 1, (9 * 3600 + row) / 86_400.0);
        sheet.style(row, 1).format("h:mm:ss AM/PM").set();
        sheet.value(row, 2, 0.97);
        sheet.style(row, 2).format("0%").set();
      }
      sheet.value(3, 3, 1.234);
    }
    Path csv =
        Files.writeString(
            folder.resolve("book.csv"),
            "Date,Time,SpO2,PI\n2024-02-01,09:00:03,97,1.234\n2024-02-01,09:00:04,97,\n");
    Cli concord = new Cli(folder);
    List<Object> decode =
        List.of(
            "decode",
            "--driver",
            "table",
            "--set",
            "date=Date",
            "--set",
            "time=Time",
            "--set",
            "columns={ spo2 = 'SpO2', pi = 'PI' }");

    assertThat(concord.ok(with(decode, "--set", "sheet=data", book)).rows())
        .hasSize(4)
        .isEqualTo(concord.ok(with(decode, csv)).rows());
    assertThat(concord.refused(with(decode, book))).contains("'sheet'");
    assertThat(
            concord.refused(
                with(
                    decode,
                    Files.write(
                        folder.resolve("cut.xlsx"), Arrays.copyOf(Files.readAllBytes(book), 900)))))
        .contains("not a complete Excel workbook");
  }

  @Test
  void pointsWithoutAHeaderAreInTheUsualOrder() throws IOException {
    assertThat(
            new Cli(folder)
                .ok(
                    "calibrate",
                    "--driver",
                    "spo2",
                    Files.writeString(folder.resolve("p.csv"), "0,4;100\n1,2;68\n"),
                    "--out",
                    folder.resolve("c.toml"))
                .out())
        .containsPattern("b +-40\n");
  }

  private static Object[] with(List<Object> start, Object... more) {
    return Stream.concat(start.stream(), Stream.of(more)).toArray();
  }
}
