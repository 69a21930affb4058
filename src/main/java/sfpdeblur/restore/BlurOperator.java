package sfpdeblur.restore;

import java.util.Arrays;
import net.imglib2.Dimensions;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Util;
import sfpdeblur.blur.Convolution;
import sfpdeblur.blur.ForwardModel;
import sfpdeblur.blur.Psf;
import sfpdeblur.fft.FftEngine;
import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.imglib.ImgLibImage;
import sfpdeblur.support.BadInputException;

/**
 * The blur A of a plane or stack, for a {@code Solver}, and the way between ImgLib2 images and its vectors.
 *
 * <p>With an open boundary an input x is larger than the image, since it holds the margin from which light reaches the
 * frame. So make an x with {@link #toInput}, and an Ax with {@link #toOutput}. It serves one thread at a time.
 */
public final class BlurOperator implements LinearOperator {
    private final ForwardModel blur;
    private final long[] dimensions;

    private BlurOperator(ForwardModel blur, long[] dimensions) {
        this.blur = blur;
        this.dimensions = dimensions;
    }

    /** Returns the blur of images of this size, whose dimensions are X, Y and Z. An image will do as a size. */
    public static BlurOperator of(Psf psf, Dimensions size, Boundary boundary) {
        long[] dimensions = size.dimensionsAsLongArray();
        if (dimensions.length < 1
                || dimensions.length > 3
                || Arrays.stream(dimensions).anyMatch(length -> length < 1 || length > Integer.MAX_VALUE)) {
            throw new BadInputException(
                    "A blur cannot act on " + Arrays.toString(dimensions) + " pixels: give one plane or one stack.");
        }
        Shape frame = Shape.of(axis -> axis < dimensions.length ? (int) dimensions[axis] : 1);
        if (frame.depth == 1 && psf.shape().depth > 1) {
            throw new BadInputException("The PSF is a stack and the image a plane: give a PSF of one plane.");
        }
        return new BlurOperator(
                boundary == Boundary.PERIODIC
                        ? Convolution.periodic(psf, frame, FftEngine.FAST)
                        : Convolution.open(psf, frame, FftEngine.FAST),
                dimensions);
    }

    /** Returns a copy of an image as an x, with its edges repeated over the margin. */
    public Vector toInput(RandomAccessibleInterval<? extends RealType<?>> image) {
        return blur.extend(read(image));
    }

    /** Returns a copy of an image as an Ax, such as the centre of Q. */
    public Vector toOutput(RandomAccessibleInterval<? extends RealType<?>> image) {
        return read(image);
    }

    /** Returns a copy of an Ax as an image, or of an x without its margin. */
    public Img<FloatType> toImage(Vector vector) {
        Volume pixels = volume(vector, blur.domain(), blur.frame().shape);
        Volume frame = pixels.shape().equals(blur.domain()) ? pixels.crop(blur.frame()) : pixels;
        Dimensions size = new FinalInterval(dimensions);
        Img<FloatType> image =
                Util.getArrayOrCellImgFactory(size, new FloatType()).create(size);
        new ImgLibImage<>("result", image, "").write(0, 0, Region.whole(frame.shape()), frame);
        return image;
    }

    @Override
    public Vector newInput() {
        return blur.newInput();
    }

    @Override
    public Vector newOutput() {
        return blur.newOutput();
    }

    @Override
    public void apply(Vector x, Vector result) {
        blur.apply(volume(x, blur.domain()), volume(result, blur.frame().shape));
    }

    @Override
    public void applyAdjoint(Vector y, Vector result) {
        blur.applyAdjoint(volume(y, blur.frame().shape), volume(result, blur.domain()));
    }

    /** Returns an upper bound, which is 1 for a PSF with no negative weight. */
    @Override
    public double norm() {
        return blur.norm();
    }

    private Volume read(RandomAccessibleInterval<?> image) {
        long[] given = image.dimensionsAsLongArray();
        if (!Arrays.equals(given, dimensions)) {
            throw new BadInputException("The image has " + Arrays.toString(given) + " pixels and the blur is for "
                    + Arrays.toString(dimensions) + ": make a blur for this image.");
        }
        return new ImgLibImage<>("image", image, "").read(0, 0);
    }

    private static Volume volume(Vector vector, Shape... allowed) {
        if (vector instanceof Volume && Arrays.asList(allowed).contains(((Volume) vector).shape())) {
            return (Volume) vector;
        }
        throw new IllegalArgumentException(
                "Expected a vector of " + allowed[0] + " pixels: make an x with toInput, and an Ax with toOutput.");
    }
}
