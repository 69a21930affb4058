package sfpdeblur.experiments;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageSource;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;
import sfpdeblur.support.Monitor;
import sfpdeblur.support.Table;

/** Every numerical experiment of the five papers, by name. Each is seeded, so only its times change between runs. */
@Internal
public final class Experiments {
    private enum Experiment {
        PROJECTION_CONTRACTION_SIGNAL("Kesornprom et al., Table 1: sparse signal recovery"),
        PROJECTION_CONTRACTION_DEBLUR("Kesornprom et al., Tables 2-4: motion blur of 15 to 60 pixels"),
        ALTERNATED_INERTIA_SIGNAL("Alternated inertia, Table 1: sparse signal recovery"),
        ALTERNATED_INERTIA_THETA("Alternated inertia, Figure 4: inertia approaching 1"),
        ALTERNATED_INERTIA_DEBLUR("Alternated inertia, Table 2: Gaussian blur with noise"),
        THREE_STEP_SIGNAL("Three-step method, Table 1: sparse signal recovery"),
        THREE_STEP_HALPERN("Three-step method, Table 2: sparse signal recovery with an anchor"),
        THREE_STEP_L2("Three-step method, Table 3: the example in L2"),
        SPLIT_EQUALITY_BALLS("Wang et al., Table 1: Ax = By between two balls"),
        SPLIT_EQUALITY_DEBLUR("Wang et al., Tables 3-5: Gaussian, disk and motion blur"),
        MULTIPLE_OUTPUT_BALLS("Taddele and Sriwongsa, Table 1: four output balls"),
        MULTIPLE_OUTPUT_L2("Taddele and Sriwongsa, Table 2: the example in L2"),
        MULTIPLE_OUTPUT_SIGNAL("Taddele and Sriwongsa, Table 3: sparse signal recovery");

        private final String description;

        Experiment(String description) {
            this.description = description;
        }
    }

    private Experiments() {}

    /** Returns each experiment's name with a line on what it is. */
    public static Map<String, String> list() {
        Map<String, String> list = new LinkedHashMap<>();
        for (Experiment experiment : Experiment.values()) {
            list.put(Labels.of(experiment), experiment.description);
        }
        return list;
    }

    /**
     * Runs an experiment.
     *
     * @param quick whether to run only a small part, in seconds
     * @param image a sharp image for the deblurring experiments, or null for the sample
     */
    public static Findings run(String name, boolean quick, @Nullable ImageSource image, Monitor monitor) {
        Experiment experiment = Labels.parse(Experiment.class, "experiment", name);
        String label = Labels.of(experiment);
        if (image != null && !label.endsWith("-deblur")) {
            monitor.warn(label + " uses no image, so " + image.info().name + " is ignored.");
        }
        Lab lab = new Lab(label, quick, image, monitor);
        lab.findings.note(experiment.description + (quick ? ". Quick run: its verdicts rest on few cases." : "."));
        procedure(experiment).accept(lab);
        if (lab.table().columns().contains("Products")) {
            lab.findings.note(
                    "Products counts the products with A or its adjoint, a cost that is the same on any machine."
                            + " Claims about time are judged by it.");
        }
        monitor.progress(1);
        return lab.findings;
    }

    /** Returns, from an experiment's findings, each published claim with what the run found and the verdict. */
    public static Table claims(String name, Findings findings) {
        return findings.table(name + Lab.CLAIMS);
    }

    private static Consumer<Lab> procedure(Experiment experiment) {
        switch (experiment) {
            case PROJECTION_CONTRACTION_SIGNAL:
                return ProjectionContraction::signal;
            case PROJECTION_CONTRACTION_DEBLUR:
                return ProjectionContraction::deblur;
            case ALTERNATED_INERTIA_SIGNAL:
                return AlternatedInertia::signal;
            case ALTERNATED_INERTIA_THETA:
                return AlternatedInertia::theta;
            case ALTERNATED_INERTIA_DEBLUR:
                return AlternatedInertia::deblur;
            case THREE_STEP_SIGNAL:
                return ThreeStepPaper::signal;
            case THREE_STEP_HALPERN:
                return ThreeStepPaper::halpern;
            case THREE_STEP_L2:
                return ThreeStepPaper::l2;
            case SPLIT_EQUALITY_BALLS:
                return SplitEquality::balls;
            case SPLIT_EQUALITY_DEBLUR:
                return SplitEquality::deblur;
            case MULTIPLE_OUTPUT_BALLS:
                return MultipleOutputs::balls;
            case MULTIPLE_OUTPUT_L2:
                return MultipleOutputs::l2;
            case MULTIPLE_OUTPUT_SIGNAL:
                return MultipleOutputs::signal;
        }
        throw new AssertionError(experiment);
    }
}
