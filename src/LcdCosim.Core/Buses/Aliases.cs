namespace LcdCosim.Buses;

/// <summary>The names that firmware, HDL and logic analysers usually give a pin. Case and punctuation do not count.</summary>
internal static class Aliases
{
    public static readonly string[] ChipSelect = ActiveLow("CS", "CE", "SS", "CS1", "CHIPSELECT", "SEL");
    public static readonly string[] Reset = ActiveLow("RES", "RST", "RESET");
    public static readonly string[] WriteStrobe = ActiveLow("WR", "WE");

    // A bare OE, as in d_oe, enables the host's own drivers.
    public static readonly string[] ReadStrobe = [.. ActiveLow("RD", "RE", "OE").Except(["OE"])];
    public static readonly string[] Register = ["RS", "A0", "DC", "DCX", "CD", "DI"];
    public static readonly string[] Data = ["D", "DB", "DATA", "DAT", "DQ"];
    public static readonly string[] Enable = ["E", "EN", "ENABLE"];
    public static readonly string[] ReadNotWrite = ["RW", "RNW", "RWN", "RWB"];
    public static readonly string[] SerialClock = ["SCL", "SCK", "SCLK", "SPICLK", "CLK", "CLOCK"];
    public static readonly string[] SerialData = ["SDA", "MOSI", "SI", "SDI", "SDO", "SDIN", "DIN", "COPI", "DATA"];
    public static readonly string[] LineLatch = ["LP", "CL1", "CP1", "LOAD", "LATCH", "HSYNC", "LLP", "FPLINE"];
    public static readonly string[] FrameMarker = ["FLM", "FRAME", "YD", "VSYNC", "FP", "FRM", "FPFRAME"];
    public static readonly string[] Polarity = ["M", "FR", "DF", "AC", "MOD", "DRDY"];
    public static readonly string[] ShiftClock =
        ["XCK", "CL2", "CP", "CP2", "SCP", "XSCL", "XCLK", "DCLK", "PCLK", "SCLK", "SCK", "DOTCLK", "SHIFT", "FPSHIFT", "CLK", "CLOCK"];

    public static readonly string[] PanelData = [.. Data, "DI", "DIN", "XD", "LD", "UD", "FPDAT"];
    public static readonly string[] DisplayOff = [.. ActiveLow("DISPOFF", "DISPLAYOFF", "DOFF"), "DISP", "DISPON"];

    /// <summary>Names so general that a signal with any other alias is the better match.</summary>
    public static readonly string[] Vague =
        ["CLK", "CLOCK", "DATA", "EN", "ENABLE", "RST", "RESET", "SEL", "DI", "RE", "AC", "LOAD", "FRAME", "MOD", "DRDY"];

    /// <summary>A name in the form in which names are compared.</summary>
    public static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public static string[] ActiveLow(params string[] stems) => [.. stems.SelectMany(LowSpellings)];

    private static string[] LowSpellings(string stem) =>
        [stem, $"N{stem}", $"X{stem}", $"{stem}N", $"{stem}B", $"{stem}L", $"{stem}X", $"{stem}BAR"];
}
