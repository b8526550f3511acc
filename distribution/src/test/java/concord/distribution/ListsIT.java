package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lists of subjects and of files, and the exports that put channels side by side. */
class ListsIT {
  @TempDir Path folder;
  private Cli study;

  @BeforeEach
  void begin() throws IOException {
    study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES);
  }

  @Test
  void aManifestEnrolsAndImportsAndARepeatBringsOnlyWhatIsNew() throws IOException {
    minute("one.csv", "2025-03-31 09:00:%02d", 90);
    minute("two.csv", "09:00:%02d", 80);
    minute("three.csv", "%d", 70);
    String rows =
        "Subject;Device;File;Recording;Date;Start;Consent~S1;a;one.csv;;;;v1~S1;b;one.csv;;;;~S2;a;two.csv;am;31.03.2025;;v1~S2;b;two.csv;am;;;~";

    assertThat(study.ok("import", "--manifest", table("list.csv", rows)).out())
        .contains("Imported 2 recordings and enrolled 2 subjects");
    assertThat(
            study
                .ok(
                    "import",
                    "--manifest",
                    table("list.csv", rows + "S2;a;three.csv;pm;;2025-03-31 15:00:00;~"))
                .out())
        .contains("Imported 1 recording.", "already had 4 files");
    assertThat(
            study.sql(
                "SELECT subject, MIN(value), COUNT(*), MIN(time) FROM samples GROUP BY subject, recording ORDER BY 2 DESC"))
        .containsExactly(
            "S1,90,120,2025-03-31T09:00:00Z",
            "S2,80,120,2025-03-31T09:00:00Z",
            "S2,70,60,2025-03-31T15:00:00Z");
  }

  @Test
  void everyFaultOfAManifestIsListedAndNothingIsStored() throws IOException {
    minute("good.csv", "2025-03-31 09:00:%02d", 90);
    minute("undated.csv", "09:00:%02d", 80);
    table("other.csv", "t,x~1,2");

    assertThat(
            study.refused(
                "import",
                "--manifest",
                table(
                    "list.csv",
                    "subject,device,file,waiver~S1,a,good.csv,w~S2,a,absent.csv,w~S3,c,good.csv,w~S4,b,good.csv,~S5,a,undated.csv,w~S6,a,other.csv,w~S7,a,good.csv,w~S1,a,other.csv,w~S8,a,x,y,z")))
        .contains(
            "8 faults",
            "line 3: ",
            "does not exist",
            "no [devices.c]",
            "S4 is not enrolled",
            "no date",
            "there is no column 'a'",
            "same bytes as the file in line 2",
            "a second file of a",
            "line 10: It cannot be read");
    assertThat(study.sql("SELECT code FROM subjects")).isEmpty();
    assertThat(folder.resolve("study/recordings")).isEmptyDirectory();
  }

  @Test
  @Tag("slow")
  void aListOfSubjectsIsEnrolledWholeAndOnce() throws IOException {
    String rows = "subject,sex,Skin tone,consent,waiver~S1,F,7,v1,~S2,M,,,archived data~";

    assertThat(
            study.refused(
                "enroll",
                "--from",
                table("bad.csv", rows + "S 3,F,1,v1,~S4,F,1,,~s1,F,1,v1,~S5,F,1,No,")))
        .contains("4 faults", "'No' says", "'S 3' cannot be", "To enrol S4", "also in line 2");
    assertThat(
            study.refused(
                "enroll", "--from", table("names.csv", "subject,consent,Last name~S1,v1,X")))
        .contains("'last_name'");
    assertThat(study.ok("enroll", "--from", table("list.csv", rows)).out())
        .contains("Enrolled 2 subjects.");
    assertThat(study.ok("enroll", "--from", table("list.csv", rows + "S3,F,2,v1,")).out())
        .contains("Enrolled 1 subject.");
    assertThat(study.refused("enroll", "--from", table("list.csv", rows.replace(",7,", ",8,"))))
        .contains("another skin_tone");
    assertThat(study.sql("SELECT * FROM subject_attributes WHERE subject < 'S3' ORDER BY 1, 2"))
        .containsExactly("S1,sex,F", "S1,skin_tone,7", "S2,sex,M");
  }

  @Test
  @Tag("slow")
  void aWideTableAndAnEdfFileHoldTheGoodValuesWithMarksAndPhases() throws IOException {
    Path file =
        table(
            "values.csv",
            "t,a,b~2025-03-31 09:00:00,97.5,96~2025-03-31 09:00:01,127,95~2025-03-31 09:00:02,95.25,94");
    study.ok(
        "import",
        "--manifest",
        table("list.csv", "subject,device,file,waiver~S1,a,%1$s,w~S1,b,%1$s,w".formatted(file)));
    study.ok("mark", "=rest", "--phase", "--at", "1s");
    study.ok("export", "csv", "--wide", "--out", folder.resolve("wide"));
    study.ok("export", "edf", "--out", folder.resolve("edf"));

    assertThat(
            Files.readAllLines(folder.resolve("wide/wide.csv")).stream()
                .map(row -> row.split(",", 3)[2]))
        .containsExactly(
            "time,elapsed_s,a.spo2,b.spo2,phase,mark,simulated",
            "2025-03-31T09:00:00.000000Z,0,97.5,96,,,false",
            "2025-03-31T09:00:01.000000Z,1,,95,'=rest,'=rest,false",
            "2025-03-31T09:00:02.000000Z,2,95.25,94,'=rest,,false");
    Path edf = Disk.list(folder.resolve("edf")).get(0);
    assertThat(study.ok("decode", edf).rows())
        .filteredOn(row -> row.contains("spo2_1"))
        .containsExactly(
            "0,2025-03-31T09:00:00,spo2_1,97.5,%,good,",
            "1,2025-03-31T09:00:01,spo2_1,,%,missing,",
            "2,2025-03-31T09:00:02,spo2_1,95.25,%,good,");
    assertThat(Files.readString(edf, ISO_8859_1)).contains("+1\u0014=rest\u0014");
  }

  private void minute(String name, String time, int value) throws IOException {
    table(
        name,
        IntStream.range(0, 60)
            .mapToObj(
                second -> time.formatted(second) + "," + (value + second % 5) + "," + (value + 1))
            .collect(joining("~", "t,a,b~", "")));
  }

  /** A tilde ends a line. */
  private Path table(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n') + "\n");
  }
}
