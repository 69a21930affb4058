package sfpdeblur.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.NonBlockingGenericDialog;
import java.awt.BorderLayout;
import java.awt.Checkbox;
import java.awt.Color;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sfpdeblur.commands.Commands;
import sfpdeblur.commands.DeblurCommand;
import sfpdeblur.commands.SfpCommand;
import sfpdeblur.commands.options.Option;
import sfpdeblur.support.BadInputException;

/**
 * A command's dialog: the main options, of the PSF's only those of the chosen model, and the rest on request. It does
 * not block ImageJ, so that a selection can be moved while it is open.
 */
final class OptionDialog {
    /** What each dialog last held. Macros never see it: an option that they leave out has its default. */
    private static final Map<String, Map<String, String>> LAST = new ConcurrentHashMap<>();

    private static final String PSF = "psf";

    private final SfpCommand command;
    private final NonBlockingGenericDialog dialog;
    private final List<Field> fields = new ArrayList<>();
    private final Checkbox showMore = new Checkbox("More options");
    private final Panel more = new Panel(new GridBagLayout());
    private final Label remark = new Label();
    private final @Nullable PreviewPane preview;
    private List<Field> placed = Collections.emptyList();

    OptionDialog(SfpCommand command, @Nullable ImagePlus image) {
        this.command = command;
        dialog = new NonBlockingGenericDialog(command.title());
        preview = command instanceof DeblurCommand && image != null ? new PreviewPane(image, this::values) : null;
        List<String> titles = new ArrayList<>(Arrays.asList(WindowManager.getImageTitles()));
        if (image != null) {
            titles.remove(image.getTitle());
            dialog.addMessage("Image: " + image.getTitle());
        }
        for (Option option : command.options().all()) {
            if (option.place() != Option.Place.NOWHERE) {
                fields.add(new Field(option, firstText(option, titles, image), titles, dialog, this::update));
            }
        }
    }

    /** Shows the dialog and waits. Returns the PSF, and the options that are not at their default. */
    Map<String, String> ask() {
        layOut();
        update();
        try {
            dialog.showDialog();
        } finally {
            if (preview != null) {
                preview.close();
            }
        }
        if (!dialog.wasOKed()) {
            throw new CancellationException();
        }
        Map<String, String> held = new LinkedHashMap<>();
        for (Field field : fields) {
            // Replacing a file is asked for afresh each time.
            if (!field.option.name().equals("overwrite")) {
                held.put(field.option.name(), field.text());
            }
        }
        LAST.put(command.name(), held);
        return values();
    }

    private String firstText(Option option, List<String> titles, @Nullable ImagePlus image) {
        // No blur is found in a stack.
        boolean stack = option.name().equals(PSF) && image != null && image.getNSlices() > 1;
        String last = LAST.getOrDefault(command.name(), Collections.emptyMap()).get(option.name());
        if (last != null && !(stack && last.equals(Option.AUTO))) {
            return last;
        }
        if (option.name().equals(PSF) && option.kind() == Option.Kind.IMAGE) {
            for (String title : titles) {
                if (title.toLowerCase(Locale.ROOT).contains(PSF)) {
                    return title;
                }
            }
        }
        return stack && option.isDefault(Option.AUTO) ? "widefield" : option.suggestion();
    }

    private void layOut() {
        Panel main = new Panel(new GridBagLayout());
        place(at(Option.Place.MAIN), main, 1);
        Panel left = new Panel(new BorderLayout());
        left.add(main, BorderLayout.NORTH);
        Panel top = new Panel(new BorderLayout(16, 0));
        top.add(left, BorderLayout.CENTER);
        if (preview != null) {
            top.add(preview.open(), BorderLayout.EAST);
        }
        dialog.addPanel(top);

        List<Field> rest = at(Option.Place.MORE);
        // What was changed last time must not act unseen.
        showMore.setState(rest.stream().anyMatch(field -> values().containsKey(field.option.name())));
        showMore.addItemListener(event -> update());
        showMore.addKeyListener(dialog);
        Panel request = new Panel(new BorderLayout());
        request.add(showMore, BorderLayout.WEST);
        dialog.addPanel(request);
        dialog.addPanel(more);
        remark.setName("remark");
        Panel foot = new Panel(new BorderLayout());
        foot.add(remark);
        dialog.addPanel(foot);
        dialog.addHelp(HelpPage.of(command));
    }

    private List<Field> at(Option.Place place) {
        return fields.stream().filter(field -> field.option.place() == place).collect(Collectors.toList());
    }

    private static void place(List<Field> fields, Panel panel, int columns) {
        panel.removeAll();
        int rows = (fields.size() + columns - 1) / columns;
        GridBagConstraints cell = new GridBagConstraints();
        cell.insets = new Insets(2, 2, 2, 2);
        cell.fill = GridBagConstraints.HORIZONTAL;
        for (int i = 0; i < fields.size(); i++) {
            cell.gridy = i % rows;
            cell.gridx = 2 * (i / rows);
            panel.add(fields.get(i).label, cell);
            cell.gridx++;
            panel.add(fields.get(i).control, cell);
        }
    }

    private void update() {
        String complaint = complaint();
        String missing = missing();
        String message = !complaint.isEmpty() ? complaint : missing.isEmpty() ? meaning() : "Fill in: " + missing;
        boolean resized = more.isVisible() != showMore.getState() || !message.equals(remark.getText());
        more.setVisible(showMore.getState());
        remark.setText(message);
        remark.setForeground(complaint.isEmpty() ? Color.DARK_GRAY : Color.RED.darker());
        remark.setVisible(!message.isEmpty());
        for (Field field : fields) {
            resized |= field.show(isInUse(field));
        }
        List<Field> rest = at(Option.Place.MORE);
        rest.removeIf(field -> !isInUse(field));
        if (!rest.equals(placed)) {
            placed = new ArrayList<>(rest);
            rest.sort(Comparator.comparing(field -> field.option.kind()));
            place(rest, more, rest.size() > 8 ? 3 : 1);
        }
        if (resized && dialog.isVisible()) {
            refit();
        }
        // With OK disabled, Enter does nothing either.
        dialog.getButtons()[0].setEnabled(complaint.isEmpty() && missing.isEmpty());
        if (preview != null) {
            preview.refresh();
        }
    }

    private void refit() {
        remark.invalidate();
        dialog.pack();
        Rectangle screen = GUI.getMaxWindowBounds(dialog);
        int overhang = dialog.getY() + dialog.getHeight() - screen.y - screen.height;
        if (overhang > 0) {
            dialog.setLocation(dialog.getX(), Math.max(screen.y, dialog.getY() - overhang));
        }
    }

    private String complaint() {
        try {
            Commands.named(command.name()).options().set(values());
            return "";
        } catch (BadInputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private String missing() {
        return fields.stream()
                .filter(field -> field.option.isRequired() && field.text().isEmpty())
                .map(field -> field.option.label())
                .collect(Collectors.joining(", "));
    }

    private String meaning() {
        return fields.stream().map(field -> field.option.meaning(field.text())).collect(Collectors.joining());
    }

    private boolean isInUse(Field field) {
        for (Field psf : fields) {
            if (psf.option.name().equals(PSF) || psf.option.name().equals("model")) {
                return field.option.serves(Arrays.asList(psf.text().split(",", -1)));
            }
        }
        return true;
    }

    private Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : fields) {
            String text = field.text();
            boolean told = !field.option.isDefault(text) || field.option.name().equals(PSF);
            if (!text.isEmpty() && told && isInUse(field)) {
                values.put(field.option.name(), text);
            }
        }
        return values;
    }
}
