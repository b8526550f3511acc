package com.example.thermometer.internal;

import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.Settings;
import concord.signal.text.BadLineException;
import concord.signal.text.LineDecoder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** A skin thermometer that prints {@code T=33.4 OK} or {@code T=21.0 OFF} each second. */
@Component
public final class ThermometerDriver implements Driver {
  private static final Channel TEMPERATURE = Channel.of(Quantity.TEMPERATURE);
  private static final Setting<Double> OFFSET =
      Setting.number("offset", -5, 5, "Degrees Celsius added to each reading").byDefault("0");
  private static final Pattern READING = Pattern.compile("T=(\\d{1,2}\\.\\d) (OK|OFF)");

  @Override
  public Declaration declaration() {
    return Declaration.of("thermometer", "An example skin thermometer", Role.SENSOR)
        .line(LineSettings.baud(19200))
        .channels(List.of(TEMPERATURE))
        .settings(List.of(OFFSET))
        .build();
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    double offset = settings.get(OFFSET);
    return new LineDecoder(
        output,
        line -> {
          Matcher reading = READING.matcher(line.text());
          if (!reading.matches()) {
            throw new BadLineException("not a temperature reading");
          }
          output.accepted(DeviceTime.NONE);
          Sample sample =
              Sample.of(
                  TEMPERATURE, Double.parseDouble(reading.group(1)) + offset, DeviceTime.NONE);
          output.sample(
              reading.group(2).equals("OK")
                  ? sample
                  : sample.flagged("sensor_off", Quality.INVALID));
        });
  }
}
