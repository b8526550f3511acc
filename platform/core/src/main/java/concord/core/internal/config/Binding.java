package concord.core.internal.config;

import concord.api.SettingException;
import concord.api.Settings;
import concord.core.internal.plugin.InstalledDriver;
import concord.core.internal.support.Refusal;
import java.util.List;
import java.util.Map;

/** A driver with settings that it has accepted. */
public record Binding(InstalledDriver driver, Settings settings) {

  /** Binds settings that did not come from study.toml. */
  public static Binding of(InstalledDriver driver, Map<String, String> given) {
    try {
      return new Binding(driver, driver.settings(given, List.of()));
    } catch (SettingException wrong) {
      throw new Refusal(
          wrong.getMessage() + " 'concord plugins " + driver.id() + "' lists the settings.", wrong);
    }
  }
}
