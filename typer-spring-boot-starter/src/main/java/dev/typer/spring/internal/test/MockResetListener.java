package dev.typer.spring.internal.test;

import dev.typer.spring.test.MockEndpoints;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;

/** Resets the mocks and the stores before each test. */
final class MockResetListener extends AbstractTestExecutionListener {
    /** After injection, and before a test's transaction begins. */
    private static final int ORDER = 3500;

    @Override
    public void beforeTestMethod(TestContext test) {
        if (TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), MockEndpoints.class)) {
            test.getApplicationContext().getBean(Mocks.BEAN, MockState.class).reset();
        }
    }

    @Override
    public int getOrder() {
        return ORDER;
    }
}
