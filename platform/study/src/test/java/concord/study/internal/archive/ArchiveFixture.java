package concord.study.internal.archive;

import concord.study.internal.folder.StudyFolder;
import concord.study.internal.folder.TestStudies;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A site with one recording, and an empty study to merge its archives into. */
abstract class ArchiveFixture {
  final RecordedNotices notices = new RecordedNotices();

  @TempDir Path folder;
  StudyFolder north;
  StudyFolder centre;
  String recording;
  private int files;

  @BeforeEach
  void studies() throws IOException {
    north = TestStudies.create(folder.resolve("north"), "", "N1", "N2");
    recording = TestStudies.record(north, "N1");
    centre = TestStudies.create(folder.resolve("centre"), "");
  }

  Path newFile() {
    return folder.resolve("archive" + ++files);
  }

  Path archive(StudyFolder study, String... only) throws IOException {
    Path file = newFile();
    new Archiver(study, notices).archive(file, List.of(only), Optional.empty());
    return file;
  }

  Merger.Result merge(StudyFolder into, Path archive) throws IOException {
    return new Merger(into, notices)
        .merge(archive, () -> TestStudies.passwordOf("the archive"), 1 << 30);
  }
}
