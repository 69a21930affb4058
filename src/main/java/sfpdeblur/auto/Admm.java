package sfpdeblur.auto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.methods.Iteration;
import sfpdeblur.methods.Stop;
import sfpdeblur.prior.Prior;
import sfpdeblur.support.Internal;

/**
 * The alternating direction method of multipliers, for any forward model, observation and prior. It has a split u = Ax
 * for each view, which is drawn to the observation, and a split z = x, which the prior keeps regular and the range in C.
 *
 * <pre>{@code
 * Channel grey = new Channel(Inversion.of(blur), Collections.singletonList(seen), 0, 255);
 * Loop.run(new Admm(schedule, prior, grey), schedule.steps(), monitor, null);
 * }</pre>
 */
@Internal
public final class Admm implements Iteration {
    private final Schedule schedule;
    private final Prior prior;
    private final Channel[] channels;
    private final Volume[] noisy;
    private final Volume[] regular;

    /** Takes one channel, or the three of a photograph, which share the prior and nothing else. */
    public Admm(Schedule schedule, Prior prior, Channel... channels) {
        this.schedule = schedule;
        this.prior = prior;
        this.channels = channels.clone();
        noisy = Arrays.stream(channels).map(channel -> channel.split.state).toArray(Volume[]::new);
        regular = Arrays.stream(channels).map(channel -> channel.split.target).toArray(Volume[]::new);
    }

    @Override
    public @Nullable Stop advance(int n) {
        for (Channel channel : channels) {
            channel.fit(schedule, n);
        }
        prior.shrink(noisy, schedule.threshold(n), n, regular);
        double rescale = schedule.imagePenalty(n) / schedule.imagePenalty(Math.min(schedule.steps(), n + 1));
        for (Channel channel : channels) {
            channel.split.project(
                    schedule.background(), schedule.garrote(n), rescale, schedule.relaxation(), schedule.share(n));
        }
        return null;
    }

    @Override
    public Vector current() {
        return channels[0].split.image;
    }
}
