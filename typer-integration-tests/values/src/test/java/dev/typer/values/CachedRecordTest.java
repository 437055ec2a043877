package dev.typer.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.annotation.Secret;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import org.junit.jupiter.api.Test;
import org.springframework.data.redis.serializer.RedisSerializer;

class CachedRecordTest {
    abstract static class Line extends Model {
        public abstract String getId();

        public abstract int getCount();
    }

    abstract static class Order extends Model {
        public abstract Long getId();

        @Secret
        public abstract String getCard();

        public abstract String getState();

        public abstract ModelCollection<Line> getLines();
    }

    @Test
    void aRecordFromACacheIsSavedWithAllThatItHad() {
        String stored = """
                {"id":1,"card":"4111","state":"paid","lines":[{"id":"a","count":"2","colour":"red"},7],"old":true}""";
        MemoryEndpoint endpoint = Endpoints.memory().seed("[" + stored + "]");
        byte[] entry = RedisSerializer.java()
                .serialize(ModelRepository.of(Order.class, endpoint).get(1));

        Order cached = (Order) RedisSerializer.java().deserialize(entry);
        cached.endpoint(endpoint);
        cached.set("state", "sent");
        cached.save();

        assertThat(endpoint.records().get(0)).hasToString(stored.replace("paid", "sent"));
    }
}
