package sfpdeblur.prior;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import sfpdeblur.linear.Vector;
import sfpdeblur.support.BadInputException;

/** The cosine patches for an error that is white, on any image: flat patches in a plane, and deep ones in a stack. */
final class Patches implements Prior {
    /** Each keeps its scratch space from call to call. */
    private final Map<List<Object>, Prior> byKind = new ConcurrentHashMap<>();

    @Override
    public void shrink(Vector[] noisy, double variance, int step, Vector[] regular) {
        Priors.check(noisy, variance, regular);
        if (noisy.length != 1 && noisy.length != 3) {
            throw new BadInputException("The prior patches cannot take " + noisy.length + " colours: give 1 or 3.");
        }
        if (variance == 0) {
            for (int c = 0; c < noisy.length; c++) {
                regular[c].set(noisy[c]);
            }
            return;
        }
        boolean deep = Priors.image(noisy[0]).shape().depth > 1;
        byKind.computeIfAbsent(
                        Arrays.asList(deep, noisy.length), kind -> CosinePatches.forWhiteError(deep, noisy.length))
                .shrink(noisy, variance, step & Integer.MAX_VALUE, regular);
    }

    @Override
    public long bytesInC(long vector, boolean deep) {
        return Prior.super.bytesInC(vector, deep) + CosinePatches.scratchBytes(PatchRule.patch(deep), 1);
    }
}
