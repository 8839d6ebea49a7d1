using System.Text.Json.Nodes;

namespace LcdCosim.Tests.Support;

/// <summary>A JSON report.</summary>
internal sealed record Report(int Exit, JsonNode Json)
{
    public string Verdict => (string)Json["verdict"];

    public long Transfers => (long)Json["transfers"];

    public JsonNode Panel => Json["panel"];

    public string[] Pixels => Strings(Panel["pixels"]);

    /// <summary>The rules with violations, in alphabetical order.</summary>
    public string[] Broken => [.. Rules.Where(rule => (long)rule["violations"] > 0).Select(rule => (string)rule["rule"]).Order()];

    /// <summary>
    /// Warnings and errors, such as "error busy", each once and in alphabetical order. The warning <c>blank</c> is left out, since most
    /// tests send a few bytes and never mean to show a picture: see <see cref="Blank"/>.
    /// </summary>
    public string[] Faults =>
    [
        .. Findings.Where(finding => (string)finding["severity"] != "note" && (string)finding["code"] != "blank")
            .Select(finding => $"{finding["severity"]} {finding["code"]}").Distinct().Order(),
    ];

    /// <summary>The message of the warning <c>blank</c>, or null.</summary>
    public string Blank => (string)Findings.FirstOrDefault(finding => (string)finding["code"] == "blank")?["message"];

    public IEnumerable<JsonNode> Rules => Json["timing"].AsArray();

    public IEnumerable<JsonNode> Findings => Json["findings"].AsArray();

    public JsonNode[] Screens => [.. Json["screens"].AsArray()];

    public static string[] Strings(JsonNode list) => [.. list.AsArray().Select(line => (string)line)];

    public JsonNode Rule(string name, string kind = "min") =>
        Rules.First(rule => (string)rule["rule"] == name && (string)rule["kind"] == kind);

    public double? Worst(string name, string kind = "min") => (double?)Rule(name, kind)["worstNs"];

    public double Margin(string name, string kind = "min") => (double)Rule(name, kind)["marginNs"];

    public JsonNode Finding(string code) => Findings.First(finding => (string)finding["code"] == code);

    public string Message(string code) => (string)Finding(code)["message"];

    public string Remedy(string code) => (string)Finding(code)["remedy"];

    public double Volts(string rail) => (double)Json["rails"][rail]["finalV"];

    public double Amperes(string supply) => (double)Json["supplies"][supply]["amperes"];

    public void AssertPasses() => Assert.True(Exit == 0, $"{Json["summary"]}: {Json["advice"]} {Json["findings"]}");
}
