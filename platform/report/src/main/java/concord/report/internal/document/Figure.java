package concord.report.internal.document;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A drawing with its caption.
 *
 * @param name also that of its files
 * @param data what it shows; empty where the reader may not have the values
 */
public record Figure(String name, String svg, String caption, Optional<Figure.Data> data) {

  /**
   * A table whose rows are made only if they are wanted. Figures that show the same one hold the
   * same instance.
   */
  public record Data(List<String> header, int size, IntFunction<List<String>> row) {
    public static Data of(List<String> header, List<List<String>> rows) {
      return new Data(header, rows.size(), rows::get);
    }
  }

  String fileName() {
    return name.replaceAll("[^\\w.-]", "_");
  }
}
