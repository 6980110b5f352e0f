package org.sdtm.tests.commands;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Marks a class that solves only in other processes, so that it may run beside the tests that solve
 * in this one. Two of those may not overlap, as OpenBLAS has one thread count for a process and its
 * rounding depends on that. The lock runs the marked classes and their methods one at a time, since
 * they share the product's start-up cache.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Execution(ExecutionMode.CONCURRENT)
@ResourceLock("product")
@interface Subprocesses {}
