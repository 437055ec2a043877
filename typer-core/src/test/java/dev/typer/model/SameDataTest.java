package dev.typer.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class SameDataTest {
    abstract static class Tag extends Model {
        public abstract String getId();
    }

    abstract static class OtherTag extends Tag {}

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    abstract static class Post extends Model {
        public abstract @Nullable String getTitleText();

        @Secret
        public abstract String getPin();

        @DontSave
        public abstract String getDraft();

        public abstract BigDecimal getPrice();

        public abstract Map<String, Integer> getVotes();

        public abstract ModelCollection<Tag> getTags();
    }

    private static Post post(String members) {
        return Model.from(Post.class, "{" + members.replace('\'', '"') + "}", Options.strict());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "'titleText':'a','tags':[{'id':'x'}]" | "'tags':[{'id':'x'}],'titleText':'a'" | true
            "'votes':{'a':1,'b':2}"               | "'votes':{'b':2,'a':1}"               | true
            "'price':1.50"                        | "'price':1.5"                         | true
            "'draft':'a'"                         | "'draft':'b'"                         | true
            "'pin':'1'"                           | "'pin':'2'"                           | false
            "'titleText':''"                      | "'titleText':null"                    | false
            "'tags':[{'id':'x'},{'id':'y'}]"      | "'tags':[{'id':'y'},{'id':'x'}]"      | false
            """)
    void modelsAreComparedByWhatTheyWouldStore(String one, String other, boolean same) {
        assertThat(post(one).hasSameData(post(other))).isEqualTo(same);
        assertThat(post(other).hasSameData(post(one))).isEqualTo(same);
        assertThat(post(one)).isNotEqualTo(post(other));
    }

    @Test
    void settingsDoNotCount() {
        Settings snake = Settings.defaults()
                .withMapper(JsonMapper.builder()
                        .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                        .build());
        Post named = Model.from(
                Post.class, "{\"title_text\":\"a\"}", Options.strict().withSettings(snake));

        assertThat(named.hasSameData(post("'titleText':'a'"))).isTrue();
        assertThat(post("'titleText':'a'").hasSameData(named)).isTrue();
    }

    @Test
    void anotherTypeOrNullHasOtherData() {
        Tag tag = Model.create(Tag.class);

        assertThat(tag.hasSameData(Model.create(OtherTag.class))).isFalse();
        assertThat(tag.hasSameData(ModelCollection.of(Tag.class))).isFalse();
        assertThat(tag.hasSameData(null)).isFalse();
    }
}
