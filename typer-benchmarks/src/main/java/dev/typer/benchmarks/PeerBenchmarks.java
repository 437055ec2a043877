package dev.typer.benchmarks;

import com.alibaba.fastjson2.JSON;
import jakarta.validation.Validator;
import java.util.List;
import javafx.beans.property.SimpleIntegerProperty;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** The other side of each comparison. */
public class PeerBenchmarks {
    @State(Scope.Benchmark)
    public static class Jackson {
        @Param({"false", "true"})
        public boolean blackbird;

        ObjectReader dated;
        ObjectReader undated;
        ObjectWriter writer;

        @Setup
        public void build() {
            JsonMapper mapper = OtherTypes.through(Peers.jackson(blackbird));
            dated = mapper.readerForListOf(Plain.DatedUser.class);
            undated = mapper.readerForListOf(Plain.User.class);
            writer = mapper.writerFor(dated.getValueType());
        }
    }

    @State(Scope.Benchmark)
    public static class Fastjson {
        @Setup
        public void warm() {
            OtherTypes.throughFastjson();
        }
    }

    @State(Scope.Benchmark)
    public static class Data {
        final byte[] main = Documents.main(Documents.USERS);
        final byte[] undated = Documents.bytes(Documents.users(Documents.USERS, false));
        final List<Plain.DatedUser> users = read();

        private List<Plain.DatedUser> read() {
            return JsonMapper.shared().readerForListOf(Plain.DatedUser.class).readValue(main);
        }
    }

    /** Reads anew before each validation, as Typer's side must. */
    @State(Scope.Benchmark)
    public static class Hibernate {
        final Validator validator = OtherTypes.through(Peers.hibernate());
        Plain.Users users;

        @Setup(Level.Invocation)
        public void read(Data data) {
            users = new Plain.Users(data.read());
        }
    }

    @State(Scope.Benchmark)
    public static class JavaFx {
        final SimpleIntegerProperty logins = new SimpleIntegerProperty();
        int value;
        int heard;

        @Setup
        public void listen() {
            OtherTypes.throughJavaFx();
            logins.addListener((property, before, now) -> heard++);
        }
    }

    @Benchmark
    public Object jacksonRead(Jackson jackson, Data data) {
        return jackson.dated.readValue(data.main);
    }

    @Benchmark
    public Object jacksonReadNoDates(Jackson jackson, Data data) {
        return jackson.undated.readValue(data.undated);
    }

    @Benchmark
    public byte[] jacksonWrite(Jackson jackson, Data data) {
        return jackson.writer.writeValueAsBytes(data.users);
    }

    @Benchmark
    public int jacksonTokens(Data data) {
        int tokens = 0;
        try (JsonParser parser = JsonMapper.shared().createParser(data.main)) {
            while (parser.nextToken() != null) {
                tokens++;
            }
        }
        return tokens;
    }

    @Benchmark
    public Object fastjsonRead(Fastjson warmed, Data data) {
        return JSON.parseArray(data.main, Plain.DatedUser.class);
    }

    @Benchmark
    public byte[] fastjsonWrite(Fastjson warmed, Data data) {
        return JSON.toJSONBytes(data.users);
    }

    @Benchmark
    public Object hibernateValidate(Hibernate hibernate) {
        return hibernate.validator.validate(hibernate.users);
    }

    @Benchmark
    public int javafxSet(JavaFx javafx) {
        javafx.logins.set(++javafx.value);
        return javafx.heard;
    }
}
