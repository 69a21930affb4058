package sfpdeblur.commands.options;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import sfpdeblur.support.Internal;

/** How the terminal's help shows a command. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Internal
public @interface Synopsis {
    /** What must follow the command's name. */
    String usage();

    /** What might follow it. */
    String example();
}
