using LcdCosim.Board;
using LcdCosim.Chips.Blocks;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The glass as the chip sees it: one or two lines, which a module may fold into more or fewer.</summary>
/// <param name="Characters">Those in one of the chip's lines.</param>
/// <param name="Commons">The rows of dots.</param>
/// <param name="Fold">How that makes the display that the user asked for.</param>
internal sealed record DisplaySize(int Characters, int Commons, Fold Fold)
{
    /// <summary>The chip's own 40 outputs show so many characters. Extension drivers have the rest.</summary>
    public const int OwnCharacters = 8;

    public const int AllCommons = 16;

    public int Segments => Characters * Font.Width;

    public static DisplaySize Read(Socket socket)
    {
        var settings = socket.Settings;
        var lines = settings[Hd44780Model.LinesKey]?.Choice("1", "2", "4") ?? "2";
        var commons = int.Parse(settings.Word(Hd44780Model.CommonsKey) ?? $"{AllCommons}", provider: null);
        if (commons != AllCommons && lines != "1")
        {
            throw socket.Place.Error($"{socket.Name} cannot show {lines} lines on {commons} commons.", "Give it 16 commons, or one line.");
        }

        // The DDRAM holds 80 characters.
        var given = settings[Hd44780Model.ColumnsKey];
        var columns = (int)(given?.Integer(1, CharacterRam.Cells / int.Parse(lines, provider: null)) ?? 16);
        if (lines == "1" && commons == AllCommons && columns % 2 != 0)
        {
            throw (given?.Place ?? socket.Place)
                .Error($"A line of {columns} has no two equal halves.", "Give an even number, or 8 commons.");
        }

        return lines switch
        {
            "4" => new DisplaySize(columns * 2, commons, Fold.Down),
            "1" when commons == AllCommons => new DisplaySize(columns / 2, commons, Fold.Across),
            _ => new DisplaySize(columns, commons, Fold.None),
        };
    }
}
