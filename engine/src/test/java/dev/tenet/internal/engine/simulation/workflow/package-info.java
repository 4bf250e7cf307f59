/**
 * A second simulation, with plain data and the rest of the language: events, time, retries, rule
 * management, DRL, throwables and schema changes.
 */
package dev.tenet.internal.engine.simulation.workflow;
