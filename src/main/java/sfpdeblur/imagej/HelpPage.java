package sfpdeblur.imagej;

import sfpdeblur.commands.Commands;
import sfpdeblur.commands.SfpCommand;
import sfpdeblur.commands.options.Option;

/** A dialog's help, made from the command's own descriptions, so that it needs no network. */
final class HelpPage {
    private HelpPage() {}

    static String of(SfpCommand command) {
        StringBuilder page = new StringBuilder("<html><body width=600><h2>" + escape(command.title()) + "</h2><p>"
                + escape(command.description()) + " Each option below has the same name in a macro.</p><table>");
        for (Option.Place place : Option.Place.values()) {
            for (Option option : command.options().all()) {
                if (option.place() == place) {
                    page.append("<tr><td valign=top><b>" + option.name() + "</b></td><td>")
                            .append(escape(option.help()))
                            .append(place == Option.Place.NOWHERE ? " For macros only." : "")
                            .append("</td></tr>");
                }
            }
        }
        return page + "</table><p>Esc cancels a run. " + Commands.product() + "</p></body></html>";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
