package dev.typer.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Subset;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.json.Shop.Attachment;
import dev.typer.json.Shop.Card;
import dev.typer.json.Shop.Code;
import dev.typer.json.Shop.Depot;
import dev.typer.json.Shop.Invoice;
import dev.typer.json.Shop.Line;
import dev.typer.json.Shop.Lines;
import dev.typer.json.Shop.Note;
import dev.typer.json.Shop.Parcel;
import dev.typer.json.Shop.Payment;
import dev.typer.json.Shop.Size;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class TyperModuleTest {
    private static final String LINE = json("{'id':1,'unitCount':2,'pin':'p'}");

    private final JsonMapper mapper = builder().build();

    record Everything(
            Line one,
            List<Line> list,
            Map<String, Line> map,
            Optional<Line> optional,
            ModelCollection<Line> collection,
            Lines custom,
            Subset<Line> subset,
            @Nullable Line none) {}

    record Batch(String name, List<Invoice> invoices) {}

    record Tagged(
            @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME) Invoice invoice) {}

    static class Holder {
        @JsonMerge
        public Depot depot = Model.create(Depot.class);
    }

    private static JsonMapper.Builder builder() {
        return JsonMapper.builder().addModule(new TyperModule()).addModule(Code.module());
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private ObjectReader strict(Class<?> type) {
        return mapper.readerFor(type).withAttribute(Options.class, Options.strict());
    }

    @Test
    void roundTripsInsideOtherValuesFromEveryKindOfParser() {
        String text = json("{'one':L,'list':[L],'map':{'k':L},'optional':L,'collection':[L],'custom':[L],"
                        + "'subset':[1,9],'none':null}")
                .replace("L", LINE);

        for (Everything read : List.of(
                mapper.readValue(text, Everything.class),
                mapper.readValue(text.getBytes(StandardCharsets.UTF_8), Everything.class),
                mapper.readValue(new StringReader(text), Everything.class),
                mapper.treeToValue(mapper.readTree(text), Everything.class),
                mapper.convertValue(mapper.readValue(text, Map.class), Everything.class))) {
            assertThat(read.custom().byId(1).getUnitCount()).isEqualTo(2);
            assertThat(read.subset().ids()).containsExactly(1L, 9L);
            assertThat(mapper.writeValueAsString(read)).isEqualTo(text);
        }
    }

    @Test
    void keepsDecimalsAndInstantsExact() {
        String text = json("{'title':'t','total':12345678901234567890.10,'sent':'2031-01-02T03:04:05.000Z'}");
        assertThat(mapper.writeValueAsString(mapper.readValue(text, Invoice.class)))
                .isEqualTo(text);
    }

    @Test
    void usesTheMappersNamingAndModules() {
        JsonMapper snake = builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();
        String text = json("{'box_size':{'width_cm':1,'height_cm':2},'code':'#a','gift':null}");

        Parcel parcel = snake.readValue(text, Parcel.class);

        assertThat(parcel.getBoxSize()).isEqualTo(new Size(1, 2));
        assertThat(snake.writeValueAsString(parcel)).isEqualTo(text);
        assertThat(mapper.writeValueAsString(parcel)).contains("boxSize", "widthCm");
    }

    @Test
    void anUpdateComparesValuesThroughTheMappersModules() {
        Parcel parcel = mapper.readValue(json("{'code':'#a'}"), Parcel.class);
        AtomicInteger changes = new AtomicInteger();
        parcel.onChanges(changes::incrementAndGet);

        mapper.readerForUpdating(parcel).readValue(json("{'code':'#a'}"));
        assertThat(changes).hasValue(0);
        mapper.readerForUpdating(parcel).readValue(json("{'code':'#b'}"));

        assertThat(changes).hasValue(1);
        assertThat(mapper.writeValueAsString(parcel)).contains("#b");
    }

    @Test
    void rootWrappingLeavesInnerValuesAlone() {
        JsonMapper wrapping =
                builder().enable(DeserializationFeature.UNWRAP_ROOT_VALUE).build();
        Parcel parcel = wrapping.readValue(json("{'Parcel':{'boxSize':{'widthCm':1,'heightCm':2}}}"), Parcel.class);
        assertThat(parcel.getBoxSize()).isEqualTo(new Size(1, 2));
    }

    @Test
    void updatesInPlaceOrNotAtAll() {
        ModelCollection<Line> lines = ModelCollection.from(Line.class, "[" + LINE + "]");
        Line first = lines.get(0);

        assertThat(mapper.readerForUpdating(lines).<Object>readValue(json("[{'id':2},{'id':1,'unitCount':5}]")))
                .isSameAs(lines);
        assertThatThrownBy(() -> mapper.readerForUpdating(lines).readValue(json("[{'id':1,'unitCount':6},{'id':")))
                .isInstanceOf(JacksonException.class);

        assertThat(lines).hasSize(2).last().isSameAs(first);
        assertThat(first.toJson()).isEqualTo(json("{'id':1,'unitCount':5,'pin':'p'}"));
    }

    @Test
    void strictErrorsReachTheCallerWithPointersIntoTheDocument() {
        assertThatThrownBy(() -> strict(Invoice.class).readValue(json("{'total':'much'}")))
                .isInstanceOfSatisfying(
                        ValidationException.class,
                        refusal -> assertThat(refusal.errors())
                                .extracting(ValidationError::pointer)
                                .containsExactly("/total", "/title"));
        assertThatThrownBy(() -> strict(Batch.class).readValue(json("{'invoices':[{'title':'a'},{}]}")))
                .isInstanceOf(DatabindException.class)
                .cause()
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("/invoices/1/title");
        assertThatThrownBy(() -> strict(Holder.class).readValue(json("{'depot':{'lines':[{'unitCount':'x'}]}}")))
                .rootCause()
                .hasMessageContaining(" /depot/lines/0/unitCount");
    }

    @Test
    void oneCallCollectsTheErrorsOfAllItsModels() {
        List<ValidationError> errors = new ArrayList<>();

        mapper.readerFor(Batch.class)
                .withAttribute(Options.class, Options.strict().reportingTo(errors::add))
                .readValue(json("{'invoices':[{},{'title':'a','sent':'soon'}],'name':'n'}"));

        assertThat(errors)
                .extracting(ValidationError::pointer)
                .containsExactly("/invoices/0/title", "/invoices/1/sent");
    }

    @Test
    void strictnessReachesIntoValues() {
        List<ValidationError> errors = new ArrayList<>();
        ObjectReader reader = mapper.readerFor(Parcel.class)
                .withAttribute(Options.class, Options.strict().reportingTo(errors::add));

        reader.readValue(json("{'boxSize':{'widthCm':1.5,'heightCm':2},'gift':{'line':{'unitCount':'x'}}}"));
        reader.readValue(json("{'boxSize':{'widthCm':1,'heightCm':2,'depth':3}}"));

        assertThat(errors)
                .extracting(ValidationError::pointer)
                .containsExactly("/boxSize/widthCm", "/gift/line", "/boxSize/depth");
    }

    @Test
    void optionsComeFromTheModuleUnlessTheCallHasItsOwn() {
        JsonMapper guarded = JsonMapper.builder()
                .addModule(new TyperModule()
                        .readingWith(Options.strict())
                        .writingWith(Options.lenient().forClient()))
                .build();
        Parcel parcel = guarded.readValue("{\"gift\":{\"line\":" + LINE + "}}", Parcel.class);

        assertThat(guarded.writeValueAsString(Map.of("p", List.of(parcel))))
                .contains("unitCount")
                .doesNotContain("pin");
        assertThat(guarded.writer()
                        .withAttribute(Options.class, Options.lenient())
                        .writeValueAsString(parcel))
                .contains("pin");
        assertThatThrownBy(() -> guarded.readValue("{\"x\":1}", Line.class)).isInstanceOf(ValidationException.class);
    }

    @Test
    void aPolymorphicModelHasOneTypeKey() {
        TypeReference<List<Payment>> type = new TypeReference<>() {};
        List<Payment> payments = mapper.readValue(json("[{'number':'4','kind':'card'}]"), type);

        assertThat(payments).singleElement().isInstanceOf(Card.class);
        String expected = json("[{'kind':'card','number':'4'}]");
        assertThat(mapper.writerFor(type).writeValueAsString(payments)).isEqualTo(expected);
        assertThat(mapper.writeValueAsString(payments)).isEqualTo(expected);
        assertThat(mapper.writeValueAsString(ModelCollection.from(Payment.class, expected)))
                .isEqualTo(expected);
    }

    @Test
    void typeIdsOfInterfacesAndPropertiesWork() {
        TypeReference<List<Attachment>> type = new TypeReference<>() {};
        List<Attachment> notes =
                mapper.readValue(json("[{'kind':'note','text':'a'},{'text':'b','kind':'note'},{'kind':'note'}]"), type);

        assertThat(notes).extracting(note -> ((Note) note).getText()).containsExactly("a", "b", "");
        assertThat(mapper.writerFor(type).writeValueAsString(notes.subList(0, 1)))
                .isEqualTo(json("[{'kind':'note','text':'a'}]"));
        assertThat(mapper.writeValueAsString(new Tagged(Model.from(Invoice.class, json("{'total':1.10}")))))
                .isEqualTo(json("{'invoice':{'@type':'Invoice','title':'','total':1.10,'sent':null}}"));
    }

    @Test
    void aStoreIsNotLockedWhileItsStreamsAreUsed() {
        String text = json("{'lines':[" + LINE.replace("\"p\"", "'" + "p".repeat(40_000) + "'") + "],'picked':[1,7]}");
        Depot depot = Model.create(Depot.class);
        Runnable lockFromElsewhere = () -> CompletableFuture.runAsync(() -> depot.transaction(() -> {}))
                .orTimeout(10, TimeUnit.SECONDS)
                .join();
        AtomicInteger calls = new AtomicInteger();
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                lockFromElsewhere.run();
                calls.incrementAndGet();
                super.write(bytes, offset, length);
            }
        };

        mapper.readerForUpdating(depot).readValue(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)) {
            @Override
            public synchronized int read(byte[] bytes, int offset, int length) {
                lockFromElsewhere.run();
                calls.incrementAndGet();
                return super.read(bytes, offset, length);
            }
        });
        mapper.writeValue(out, depot);

        assertThat(calls).hasValueGreaterThan(8);
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(text);
    }
}
