package sfpdeblur.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import sfpdeblur.blur.Psf;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;
import sfpdeblur.linear.Volumes;
import sfpdeblur.restore.Shots.Shot;

/** Scenes with objects at known places, and the light that an image has there. */
final class Exposures {
    private Exposures() {}

    /** Counts the photons of a scene that goes on beyond the frame as its edge does. */
    static Shot expose(Volume scene, Psf psf, long seed) {
        Shape size = scene.shape();
        Shape extent = psf.shape();
        Volume wide = Volumes.of(
                Shape.of(axis -> size.length(axis) + extent.length(axis) - 1),
                (x, y, z) -> scene.row(
                                clamp(y - extent.height / 2, size.height), clamp(z - extent.depth / 2, size.depth))[
                        clamp(x - extent.width / 2, size.width)]);
        Shot shot = Shots.shoot(wide, psf, 0, 0);
        Random random = new Random(seed);
        for (long i = 0; i < size.size(); i++) {
            shot.blurred().set(i, photons(shot.blurred().get(i), random));
        }
        return shot;
    }

    private static int clamp(int index, int length) {
        return Math.max(0, Math.min(length - 1, index));
    }

    /** Draws as many random numbers at any level, so that twins have the same noise where they have the same light. */
    private static double photons(double mean, Random random) {
        double normal = random.nextGaussian();
        double left = random.nextDouble();
        if (mean > 50) {
            return Math.rint(mean + Math.sqrt(mean) * normal);
        }
        int count = 0;
        for (double chance = Math.exp(-mean); left > chance && count < 200; chance *= mean / count) {
            left -= chance;
            count++;
        }
        return count;
    }

    /** Returns one pixel near the middle of each square of a lattice, in the middle plane. */
    static List<Region> lattice(Shape frame, int pitch, long seed) {
        Random random = new Random(seed);
        List<Region> places = new ArrayList<>();
        for (int y = frame.height % pitch / 2 + pitch / 2; y + pitch / 2 <= frame.height; y += pitch) {
            for (int x = frame.width % pitch / 2 + pitch / 2; x + pitch / 2 <= frame.width; x += pitch) {
                places.add(new Region(
                        x + random.nextInt(5) - 2, y + random.nextInt(5) - 2, frame.depth / 2, new Shape(1, 1, 1)));
            }
        }
        return places;
    }

    /** Returns a scene with a ball of so many photons at each place. A radius of 0 gives points. */
    static Volume lit(Volume scene, List<Region> places, double radius, double photons) {
        Volume balls = Volumes.of(scene.shape(), (x, y, z) -> distance(places, x, y, z) <= radius ? 1 : 0);
        Volume sum = scene.copy();
        sum.add(photons * places.size() / balls.sum(value -> value), balls);
        return sum;
    }

    private static double distance(List<Region> places, int x, int y, int z) {
        double least = Double.POSITIVE_INFINITY;
        for (Region at : places) {
            least = Math.min(least, (x - at.x) * (x - at.x) + (y - at.y) * (y - at.y) + (z - at.z) * (z - at.z));
        }
        return Math.sqrt(least);
    }

    /** Returns the light above a background, within a radius of each place. */
    static double[] light(Volume image, Volume background, List<Region> places, double radius) {
        return places.stream()
                .mapToDouble(at -> {
                    Region box = at.grown(axis -> (int) radius, image.shape());
                    List<Region> middle = List.of(at.within(box));
                    Volume disk = Volumes.of(box.shape, (x, y, z) -> distance(middle, x, y, z) <= radius ? 1 : 0);
                    return image.crop(box).dot(disk) - background.crop(box).dot(disk);
                })
                .toArray();
    }

    /** Returns the mean of an image, further than a radius from every place. */
    static double meanBeside(Volume image, List<Region> places, double radius) {
        Volume far = Volumes.of(image.shape(), (x, y, z) -> distance(places, x, y, z) > radius ? 1 : 0);
        return image.dot(far) / far.sum(value -> value);
    }

    /** Returns the mean squared error there, in decibels. */
    static double errorBeside(Volume image, Volume truth, List<Region> places, double radius) {
        Volume error = image.copy();
        error.add(-1, truth);
        error.map(value -> value * value);
        return 10 * Math.log10(meanBeside(error, places, radius));
    }
}
