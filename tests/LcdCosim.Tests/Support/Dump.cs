using System.Globalization;

namespace LcdCosim.Tests.Support;

/// <summary>The VCD that a command writes.</summary>
internal sealed class Dump
{
    private readonly string[] lines;

    /// <summary>Runs the command on a file in the scratch folder.</summary>
    public Dump(Scratch scratch, string command, string file, params string[] options)
    {
        Tool.Report([command, file, "--out", scratch.Folder, "--no-plots", .. options]);
        lines = File.ReadAllLines(scratch[$"vcd/{Path.GetFileNameWithoutExtension(file)}.vcd"]);
    }

    public static Dump OfCheck(Trace trace, string chip, params string[] options)
    {
        using var scratch = new Scratch();
        return new Dump(scratch, "check", scratch.Write("trace.vcd", trace.ToVcd()), ["--chip", chip, .. options]);
    }

    /// <summary>Of the variable with the shortest name that ends like this. A vector's or a real's value lacks its letter.</summary>
    public IEnumerable<(double Ns, string Value)> Changes(string name)
    {
        var variables = lines.Select(line => line.Split(' ')).Where(words => words[0] == "$var" && words[4].EndsWith(name));
        var code = variables.MinBy(words => words[4].Length)[3];
        var ns = 0.0;
        foreach (var line in lines)
        {
            if (line.StartsWith('#'))
            {
                ns = long.Parse(line[1..]) / 1000.0;
            }
            else if (line.Split(' ') is [_, var of] ? of == code : line.Length > 1 && line[1..] == code)
            {
                yield return (ns, line.Contains(' ') ? line.Split(' ')[0][1..] : line[..1]);
            }
        }
    }

    /// <summary>Of the last read: from the strobe's start until D ends in these bits, and from its end until D lets go of them.</summary>
    public (double Delay, double Hold) ReadTimes(string strobe, string bits)
    {
        var edges = Changes(strobe).Select(change => change.Ns).ToList();
        var data = Changes("D").SkipWhile(change => !change.Value.EndsWith(bits)).ToList();
        return (data[0].Ns - edges[^2], data[1].Ns - edges[^1]);
    }

    /// <summary>A drive output's voltage at each of these times, to the 10 mV that the file keeps.</summary>
    public IEnumerable<double> Volts(string output, IEnumerable<double> times) => times.Select(ns =>
        Math.Round(double.Parse(Changes($"{output}_volts").Last(change => change.Ns <= ns).Value, CultureInfo.InvariantCulture), 2));
}
