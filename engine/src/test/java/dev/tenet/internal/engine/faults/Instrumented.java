package dev.tenet.internal.engine.faults;

import dev.tenet.internal.engine.value.Throwables;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Loads a second copy of Tenet and its tests, with {@link FaultPoints} throughout the engine. */
public final class Instrumented extends ClassLoader {
  private static final Instrumented LOADER = new Instrumented();
  private static final String POINTS = FaultPoints.class.getName().replace('.', '/');

  /** The methods of the JDK that undoing relies on not to allocate. */
  private static final Set<String> LEAN =
      Set.of(
          "java/lang/System.arraycopy",
          "java/lang/Runnable.run",
          "java/lang/Math.max",
          "java/util/List.size",
          "java/util/List.get",
          "java/util/List.remove",
          "java/util/List.add(I");

  private Instrumented() {
    super(Instrumented.class.getClassLoader());
  }

  /** Calls a static method of the copy of a class. Its arguments must be of the JDK's types. */
  public static void run(Class<?> type, String method, Object... arguments) {
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(LOADER);
    try {
      Method found =
          Stream.of(LOADER.loadClass(type.getName()).getDeclaredMethods())
              .filter(each -> each.getName().equals(method))
              .findFirst()
              .orElseThrow();
      found.setAccessible(true);
      found.invoke(null, arguments);
    } catch (InvocationTargetException e) {
      throw Throwables.rethrow(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith("dev.tenet.")) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = isEngine(name) ? withPoints(in.readAllBytes()) : in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static boolean isEngine(String name) {
    return name.matches("dev\\.tenet\\.internal\\.(engine|timers)\\..*")
        && !name.matches(".*\\.(faults|simulation)\\..*");
  }

  private static byte[] withPoints(byte[] original) {
    ClassReader reader = new ClassReader(original);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return new Points(super.visitMethod(access, name, descriptor, signature, exceptions));
          }
        },
        0);
    return writer.toByteArray();
  }

  /** Any call may overflow the stack, and one that leaves Tenet may allocate. */
  private static final class Points extends MethodVisitor {
    Points(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      // Afterwards, since the stack map names the very place of a NEW.
      super.visitTypeInsn(opcode, type);
      if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
        point("allocation");
      }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      super.visitIntInsn(opcode, operand);
      if (opcode == Opcodes.NEWARRAY) {
        point("allocation");
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      point("allocation");
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      String called = owner + "." + name;
      // The JDK keeps stack in reserve for its locks, and unlocking allocates nothing.
      if (!owner.startsWith("java/util/concurrent/locks/")) {
        boolean lean =
            owner.startsWith("dev/tenet/")
                || LEAN.stream().anyMatch((called + descriptor)::startsWith);
        point(lean ? "call" : "allocation");
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    private void point(String kind) {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, POINTS, kind, "()V", false);
    }
  }
}
