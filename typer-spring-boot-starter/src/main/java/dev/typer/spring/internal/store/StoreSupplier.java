package dev.typer.spring.internal.store;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.spring.StoreBean;
import org.springframework.beans.factory.support.InstanceSupplier;
import org.springframework.beans.factory.support.RegisteredBean;

/** Makes the bean of a store class. It is public for the code that {@link StoreAotProcessor} generates. */
public record StoreSupplier<S extends Store>(Class<S> type, StoreBean.Scope scope) implements InstanceSupplier<S> {
    @Override
    public S get(RegisteredBean bean) {
        Settings settings = bean.getBeanFactory().getBean(StoreBeans.class).settingsFor(scope);
        return Model.create(type, Options.lenient().withSettings(settings));
    }
}
