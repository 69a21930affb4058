package sfpdeblur.blur;

import sfpdeblur.linear.LinearOperator;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Vector;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/**
 * How a scene becomes an observation: a linear map from volumes of its {@link #domain} to volumes of the
 * {@link #frame}'s shape. With several views, their frames follow one another along z.
 */
@Internal
public interface ForwardModel extends LinearOperator {
    Shape domain();

    /** Returns the part of the domain that each view faces. */
    Region frame();

    default int views() {
        return 1;
    }

    @Override
    default Volume newInput() {
        return new Volume(domain());
    }

    @Override
    default Volume newOutput() {
        Shape one = frame().shape;
        return new Volume(new Shape(one.width, one.height, one.depth * views()));
    }

    /** Returns one view of an output, not a copy. */
    default Volume view(Vector output, int view) {
        return ((Volume) output).planes(view * frame().shape.depth, frame().shape.depth);
    }

    /** Returns a new vector of the domain: an image of the frame, with its edges repeated over the margin. */
    default Volume extend(Volume image) {
        Volume extended = newInput();
        Margins.NEAREST.extend(image, frame(), extended);
        return extended;
    }
}
