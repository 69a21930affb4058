package sfpdeblur.estimate;

import sfpdeblur.linear.Volume;

/** A kernel that may be a photograph's, with what speaks against it, and in words that a person can use again. */
final class Candidate {
    final Volume kernel;
    final double cost;
    final String words;

    Candidate(Volume kernel, SpectralEvidence evidence, String words) {
        this.kernel = kernel;
        this.words = words;
        cost = evidence.cost(kernel);
    }

    Candidate orBetter(Candidate other) {
        return other.cost < cost ? other : this;
    }
}
