/**
 * Works out which changes affect each constraint, derived attribute and condition, and the way back
 * from a changed object to the affected ones.
 */
@NullMarked
package dev.tenet.internal.dsl.catchment;

import org.jspecify.annotations.NullMarked;
