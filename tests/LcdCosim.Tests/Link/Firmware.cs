namespace LcdCosim.Tests.Link;

/// <summary>Builds C programs on a bench's exported header, and runs them.</summary>
internal static class Firmware
{
    /// <summary>Short names for the header's calls, and a reset and a write that meet an LH155BA's 80-family limits.</summary>
    private const string Prelude = """
        #include "lcdcosim.h"
        #include <signal.h>
        #include <unistd.h>
        #define SET(pin, value) lcdcosim_set(LCDCOSIM_##pin, value)
        #define LET_GO(pin) lcdcosim_release(LCDCOSIM_##pin)
        #define GET(pin) lcdcosim_get(LCDCOSIM_##pin)
        #define NS lcdcosim_delay_ns
        #define US lcdcosim_delay_us
        #define MS lcdcosim_delay_ms
        #define RESET() SET(RESB, 1); US(20); SET(RESB, 0); US(20); SET(RESB, 1); US(20)
        #define START() SET(CSB, 1); SET(WRB, 1); RESET()
        #define PUT(byte) SET(RS, 1); SET(D, byte); SET(CSB, 0); NS(200); \
          SET(WRB, 0); NS(200); SET(WRB, 1); NS(200); SET(CSB, 1); NS(200)

        """;

    /// <summary>An LH155BA whose read strobe is tied high, unless other pins are given.</summary>
    public static string Bench(string pins = "RDB: 1", string more = "") => $$$"""
        format: 1
        parts:
          supply: {type: supply, volts: 3V3, pins: {OUT: VDD}}
          u1: {type: LH155BA, circuit: recommended, pins: {VDD: VDD, {{{pins}}}}}
        {{{more}}}
        """;

    /// <summary>Compiles a file with today's header, or with the one that the first release exported for <see cref="Bench"/>.</summary>
    public static string Compile(Session session, string source, bool hasOldHeader = false, params string[] flags)
    {
        var header = session.Export("c", "lcdcosim.h");
        if (hasOldHeader)
        {
            File.Copy(Path.Combine(Outside.Repository, "tests", "LcdCosim.Tests", "Link", "first-release.h"), header, overwrite: true);
        }

        Outside.Run("cc", [.. flags, "-I", session.Scratch.Folder, source, "-o", session.Scratch["firmware"]]);
        return session.Scratch["firmware"];
    }

    public static string Build(Session session, string main, bool hasOldHeader = false, params string[] flags) =>
        Compile(session, session.Scratch.Write("main.c", $"{Prelude}int main(void) {{ {main}; return 0; }}\n"), hasOldHeader, flags);

    public static Report Run(string bench, string main, params string[] options)
    {
        using var session = new Session(bench);
        return session.Run([Build(session, main)], options).Report;
    }
}
