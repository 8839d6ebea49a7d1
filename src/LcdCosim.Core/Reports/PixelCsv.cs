using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports;

/// <summary>A row for each pixel of the first panel, in pin order. A figure that was not measured is left empty.</summary>
internal static class PixelCsv
{
    public static void Write(TextWriter writer, RunResult result)
    {
        writer.Write("row,column,shown,rms_V,dc_V\n");
        if (result.FirstPanel?.Picture is not { } picture)
        {
            return;
        }

        for (var row = 0; row < picture.Rows; row++)
        {
            for (var column = 0; column < picture.Columns; column++)
            {
                var rms = picture.Window.Count > 0 ? picture.Rms(row, column) : (double?)null;
                writer.Write(Invariant($"{row},{column},{picture[row, column]},{Volts(rms)},{Volts(picture.DcOf(row, column))}\n"));
            }
        }
    }

    private static string Volts(double? volts) => volts is { } known ? Invariant($"{Math.Round(known, 6) + 0.0:0.000000}") : "";
}
