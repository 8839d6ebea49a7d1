using System.Text.Json;

namespace LcdCosim.Tests.Films;

/// <summary>A mark on the slider, with its place from 0 to 1.</summary>
internal sealed record SeenMark(string Title, double Place);

/// <summary>What a reader sees of the player. What is out of sight is null or empty, and a picture is the green of each pixel.</summary>
internal sealed record Sight(
    long? Picoseconds,
    string Clock,
    string Caption,
    int[][] Driven,
    int[][] Seen,
    string[] Lines,
    bool IsLineInSight,
    SeenMark[] Marks,
    string[] Strip)
{
    public string[] Pixels => [.. Driven.Select(row => string.Concat(row.Select(green => green < 128 ? '#' : '.')))];
}

/// <summary>Drives a report's player in headless Chromium, through <c>tests/player/drive.js</c>.</summary>
internal static class Browser
{
    /// <summary>The page as it opens, then after each step. A request, an error or any other word on the console fails the test.</summary>
    public static Sight[] Drive(string page, params string[] steps)
    {
        var chromium = Outside.PathOfTool("chromium");
        Outside.RequireNodePackage("playwright-core");
        var output = Outside.Run("node", [Path.Combine(Outside.Repository, "tests", "player", "drive.js"), chromium, page, .. steps]);
        var visit = JsonSerializer.Deserialize<Visit>(output, JsonSerializerOptions.Web);
        Assert.Empty(visit.Problems);
        return visit.Sights;
    }

    private sealed record Visit(string[] Problems, Sight[] Sights);
}
