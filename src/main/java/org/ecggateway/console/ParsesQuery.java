package org.ecggateway.console;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Exempts a route from {@link KnownParameters}, because its query has a grammar, as a FHIR search
 * has. Its parser must refuse what it does not know.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ParsesQuery {}
