package sfpdeblur.imagej;

import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import sfpdeblur.commands.host.Failures;
import sfpdeblur.support.Monitor;

/** Does work off the event thread, where each request cancels those before it and only the last one is answered. */
final class Latest implements AutoCloseable {
    /** Long enough that typing "15" does not start on "1". */
    private static final long PAUSE_MILLIS = 120;

    private final AtomicLong newest = new AtomicLong();
    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "sfp-deblur-preview");
        thread.setDaemon(true);
        return thread;
    });

    /** One of {@code done} and {@code failed} is called on the event thread, unless a newer request came first. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized <T> void request(Function<Monitor, T> work, Consumer<T> done, Consumer<String> failed) {
        long ticket = newest.incrementAndGet();
        Monitor monitor = new Monitor() {
            @Override
            public boolean isCancelled() {
                return newest.get() != ticket;
            }
        };
        if (!worker.isShutdown()) {
            worker.schedule(() -> attempt(work, done, failed, monitor), PAUSE_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    void cancel() {
        newest.incrementAndGet();
    }

    /** Returns when the work has stopped, since it reads the image that the real run is about to. */
    @Override
    public void close() {
        synchronized (this) {
            cancel();
            worker.shutdown();
        }
        try {
            worker.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static <T> void attempt(
            Function<Monitor, T> work, Consumer<T> done, Consumer<String> failed, Monitor monitor) {
        Runnable answer;
        try {
            monitor.checkCancelled();
            T result = work.apply(monitor);
            answer = () -> done.accept(result);
        } catch (CancellationException stale) {
            return;
        } catch (RuntimeException | OutOfMemoryError e) {
            answer = () -> failed.accept(Failures.describe(e));
        }
        Runnable reply = answer;
        EventQueue.invokeLater(() -> {
            if (!monitor.isCancelled()) {
                reply.run();
            }
        });
    }
}
