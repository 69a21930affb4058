package sfpdeblur.imagej;

import ij.Executer;
import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Works the dialogs of a running ImageJ, and prints what it saw for {@link DialogIT}. */
public final class DialogUser {
    static final List<String> OTHER_COMMANDS = List.of(
            "SFP Deblur Folder",
            "SFP Simulate Blur",
            "SFP Compare Methods",
            "SFP Generate PSF",
            "SFP PSF From Beads",
            "SFP Recover Signal",
            "SFP Reproduce Paper");

    private static final String ODD_TITLE = "a] \"); fuse \\ \u03bb's";

    private final Thread command;
    private final GenericDialog dialog;

    /** Picks a command as the menu does, and waits for its dialog. */
    private DialogUser(ImagePlus image, String title) {
        command = new Thread(() -> {
            // With no window manager, which window is in front is a race.
            WindowManager.setTempCurrentImage(image);
            new Executer(title + "...").run();
        });
        command.start();
        await("the dialog " + title, () -> showing(title).findAny().isPresent());
        dialog = (GenericDialog) showing(title).findAny().orElseThrow();
    }

    public static void main(String[] args) {
        try {
            new ImageJ();
            use(args[0]);
        } catch (Exception | Error e) {
            e.printStackTrace();
        }
        Runtime.getRuntime().halt(0);
    }

    private static void use(String folder) throws Exception {
        IJ.run("SFP Generate PSF...", "psf=motion length=7 angle=30");
        IJ.getImage().setTitle(ODD_TITLE);
        ImagePlus blurred = IJ.openImage(folder + "blurred.tif");
        blurred.show();
        Recorder recorder = new Recorder();

        DialogUser user = new DialogUser(blurred, "SFP Deblur");
        await("the preview", () -> user.find(Label.class, "preview").getText().equals("Before and after"));
        System.out.println("first choice: " + user.find(Choice.class, "psf").getSelectedItem());
        System.out.println("at first: " + user.visibleOptions());
        user.choose("psf", "motion");
        System.out.println("for motion: " + user.visibleOptions());
        user.type("length", "7 pixels");
        await("OK to be disabled", () -> !user.button("OK").isEnabled());
        user.type("length", "7");
        user.type("angle", "30");
        await("the preview", () -> user.find(Label.class, "preview").getText().equals("Before and after"));
        user.click("Help");
        await(
                "the help",
                () -> Arrays.stream(Window.getWindows())
                        .anyMatch(window -> window instanceof HTMLDialog && window.isShowing()));
        user.press("OK");
        IJ.saveAsTiff(WindowManager.getImage("blurred-deblurred"), folder + "dialog.tif");

        DialogUser again = new DialogUser(blurred, "SFP Deblur");
        System.out.println("remembered: " + again.find(TextField.class, "angle").getText());
        again.choose("psf", ODD_TITLE);
        again.choose("method", "wiener");
        EventQueue.invokeAndWait(() -> again.find(Checkbox.class, "diagnose").setState(true));
        again.press("OK");
        System.out.println("diagnosis shown: " + (WindowManager.getImage("blurred-diagnosis") != null));
        IJ.saveAsTiff(WindowManager.getImage("blurred-deblurred"), folder + "titled.tif");

        DialogUser blind = new DialogUser(blurred, "SFP Deblur");
        blind.choose("psf", "auto");
        blind.press("OK");
        IJ.saveAsTiff(WindowManager.getImage("blurred-deblurred"), folder + "blind.tif");

        cancelARun(blurred);
        for (String title : OTHER_COMMANDS) {
            DialogUser other = new DialogUser(blurred, title);
            System.out.println(title
                    + (other.button("OK").isEnabled() ? " is ready. " : " waits. ")
                    + other.find(Label.class, "remark").getText());
            other.press("Cancel");
        }
        List<String> calls = recorder.getText()
                .lines()
                .filter(line -> line.contains("SFP") || line.contains("<<"))
                .toList();
        System.out.println("recorded " + calls.size() + ": " + calls.get(0));
        System.out.println("ticked: " + calls.get(1).contains("\"diagnose "));
        System.out.println("blind: " + calls.get(2).contains("psf=auto method=wiener"));
        for (int i = 0; i < calls.size(); i++) {
            String macro = "setBatchMode(true); selectImage('blurred.tif');" + calls.get(i);
            IJ.runMacro(macro + "saveAs('Tiff', getArgument());", folder + "replay" + i + ".tif");
        }
        failInAMacro();
    }

    private static void failInAMacro() throws Exception {
        Thread macro = new Thread(
                () -> IJ.runMacro("run('SFP Generate PSF...', 'psf=disk'); newImage('went on', '8-bit', 1, 1, 1);"));
        macro.start();
        await("the error", () -> showing("Macro Error").findAny().isPresent() && waitsForDialog(macro));
        EventQueue.invokeAndWait(() -> showing("Macro Error").forEach(Window::dispose));
        await("the macro to end", () -> !macro.isAlive());
        System.out.println("macro stopped: " + (WindowManager.getImage("went on") == null));
    }

    private static void cancelARun(ImagePlus blurred) throws Exception {
        int images = WindowManager.getImageCount();
        DialogUser user = new DialogUser(blurred, "SFP Deblur");
        user.choose("psf", "motion");
        user.choose("method", "dong");
        user.type("noise", "0");
        user.type("tuning", "sigma=1e-3");
        user.type("iterations", "1000000000");
        user.click("OK");
        await("Esc to end the run", () -> {
            IJ.getInstance()
                    .keyPressed(new KeyEvent(IJ.getInstance(), KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033'));
            return !user.command.isAlive();
        });
        System.out.println("images after Esc: +" + (WindowManager.getImageCount() - images));
    }

    private List<String> visibleOptions() {
        return parts(dialog)
                .filter(part -> part.isShowing() && (part instanceof TextField || part instanceof Choice))
                .map(Component::getName)
                .toList();
    }

    private void type(String option, String text) throws Exception {
        EventQueue.invokeAndWait(() -> find(TextField.class, option).setText(text));
    }

    private void choose(String option, String entry) throws Exception {
        Choice list = find(Choice.class, option);
        EventQueue.invokeAndWait(() -> {
            list.select(entry);
            list.dispatchEvent(new ItemEvent(list, ItemEvent.ITEM_STATE_CHANGED, entry, ItemEvent.SELECTED));
        });
    }

    private void press(String label) throws Exception {
        click(label);
        await("the command to end", () -> !command.isAlive());
    }

    private void click(String label) throws Exception {
        await("the dialog to wait", () -> waitsForDialog(command));
        Button button = button(label);
        EventQueue.invokeAndWait(
                () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    }

    /** No hand is quick enough to close a dialog before ImageJ has begun to wait for it, which would hang ImageJ. */
    private static boolean waitsForDialog(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .dropWhile(frame -> frame.getMethodName().startsWith("wait"))
                .findFirst()
                .filter(frame -> List.of("showDialog", "enter").contains(frame.getMethodName()))
                .filter(frame -> thread.getState() == Thread.State.WAITING)
                .isPresent();
    }

    private Button button(String label) {
        return parts(dialog)
                .filter(part -> part instanceof Button button
                        && button.getLabel().trim().equals(label))
                .map(Button.class::cast)
                .findAny()
                .orElseThrow();
    }

    private <T> T find(Class<T> type, String name) {
        return parts(dialog)
                .filter(part -> type.isInstance(part) && name.equals(part.getName()))
                .map(type::cast)
                .findAny()
                .orElseThrow();
    }

    private static Stream<Window> showing(String title) {
        return Arrays.stream(Window.getWindows())
                .filter(window -> window instanceof GenericDialog open
                        && open.isShowing()
                        && open.getTitle().equals(title));
    }

    private static Stream<Component> parts(Component whole) {
        return whole instanceof Container container
                ? Arrays.stream(container.getComponents()).flatMap(DialogUser::parts)
                : Stream.of(whole);
    }

    private static void await(String what, BooleanSupplier happened) {
        for (int i = 0; !happened.getAsBoolean(); i++) {
            if (i == 3000) {
                Thread.getAllStackTraces()
                        .forEach((thread, stack) -> System.err.println(thread + Arrays.toString(stack)));
                throw new AssertionError("Waited in vain for " + what);
            }
            IJ.wait(20);
        }
    }
}
