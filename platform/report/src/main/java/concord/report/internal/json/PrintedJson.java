package concord.report.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdSerializer;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import concord.agreement.Interval;
import java.io.IOException;
import java.util.Optional;

/**
 * The dialect of all JSON that commands print: snake_case keys, intervals as two numbers, and null
 * for a missing number.
 */
public final class PrintedJson {
  private static final JsonSerializer<Double> FINITE_OR_NULL =
      new JsonSerializer<>() {
        @Override
        public void serialize(Double value, JsonGenerator json, SerializerProvider provider)
            throws IOException {
          if (Double.isFinite(value)) {
            json.writeNumber(value);
          } else {
            json.writeNull();
          }
        }
      };

  private static final JsonSerializer<Optional<?>> VALUE_OR_NULL =
      new StdSerializer<>(Optional.class, false) {
        @Override
        public void serialize(Optional<?> value, JsonGenerator json, SerializerProvider provider)
            throws IOException {
          provider.defaultSerializeValue(value.orElse(null), json);
        }
      };

  public static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .withConfigOverride(
              Interval.class,
              interval -> interval.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)))
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, FINITE_OR_NULL)
                  .addSerializer(double.class, FINITE_OR_NULL)
                  .addSerializer(VALUE_OR_NULL))
          .addModule(new JavaTimeModule())
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .build();

  private PrintedJson() {}

  /** {@code value} is a record or a tree. */
  public static <T> String json(T value) {
    return write(JSON.writerWithDefaultPrettyPrinter(), value);
  }

  /** The same on one line. */
  public static <T> String compact(T value) {
    return write(JSON.writer(), value);
  }

  private static <T> String write(ObjectWriter writer, T value) {
    try {
      return writer.writeValueAsString(value);
    } catch (JsonProcessingException notAResult) {
      throw new IllegalArgumentException("That value cannot be written as JSON", notAResult);
    }
  }
}
