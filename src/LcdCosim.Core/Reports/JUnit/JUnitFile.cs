using System.Text;
using System.Xml;
using static System.FormattableString;

namespace LcdCosim.Reports.JUnit;

/// <summary>How a case came out. All but the first are the names of elements.</summary>
internal enum CaseState
{
    Passed,
    Skipped,
    Failure,
    Error,
}

internal sealed record TestCase(string Group, string Name, CaseState State, string Message);

internal sealed record TestSuite(string Name, IReadOnlyList<TestCase> Cases);

/// <summary>Writes the JUnit XML that CI servers read, as the schema of Jenkins's xUnit plugin (junit-10.xsd) has it.</summary>
internal static class JUnitFile
{
    /// <summary>Some servers need a time on each suite and case. It is always 0, so that the same input gives the same bytes.</summary>
    private const string Seconds = "0";

    private static readonly XmlWriterSettings Settings = new() { Indent = true, NewLineChars = "\n", Encoding = new UTF8Encoding(false) };

    /// <summary>The suites are gone through twice, for the totals and then for the cases, so that they need not all be held.</summary>
    public static void Write(Stream stream, string name, IEnumerable<TestSuite> suites)
    {
        using (var xml = XmlWriter.Create(stream, Settings))
        {
            WriteStart(xml, "testsuites", name, suites.SelectMany(suite => suite.Cases));
            foreach (var suite in suites)
            {
                WriteStart(xml, "testsuite", suite.Name, suite.Cases);

                // The schema allows this count here, but not on the root.
                xml.WriteAttributeString("skipped", Invariant($"{suite.Cases.Count(test => test.State == CaseState.Skipped)}"));
                WriteCases(xml, suite);
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteStart(XmlWriter xml, string element, string name, IEnumerable<TestCase> cases)
    {
        var counts = cases.CountBy(test => test.State).ToDictionary();
        xml.WriteStartElement(element);
        xml.WriteAttributeString("name", Legal(name));
        xml.WriteAttributeString("tests", Invariant($"{counts.Values.Sum()}"));
        xml.WriteAttributeString("failures", Invariant($"{counts.GetValueOrDefault(CaseState.Failure)}"));
        xml.WriteAttributeString("errors", Invariant($"{counts.GetValueOrDefault(CaseState.Error)}"));
        xml.WriteAttributeString("time", Seconds);
    }

    /// <summary>Cases with one class and name are numbered: some servers keep only the last, which could hide a failure.</summary>
    private static void WriteCases(XmlWriter xml, TestSuite suite)
    {
        var copies = new Dictionary<(string Group, string Name), int>();
        foreach (var test in suite.Cases)
        {
            var key = (test.Group, test.Name);
            var copy = copies.GetValueOrDefault(key) + 1;
            copies[key] = copy;
            xml.WriteStartElement("testcase");
            xml.WriteAttributeString("classname", Legal($"{suite.Name}.{test.Group}"));
            xml.WriteAttributeString("name", Legal(copy > 1 ? Invariant($"{test.Name} #{copy}") : test.Name));
            xml.WriteAttributeString("time", Seconds);
            WriteOutcome(xml, test);
            xml.WriteEndElement();
        }
    }

    private static void WriteOutcome(XmlWriter xml, TestCase test)
    {
        var lines = test.Message.Split('\n').Select(Legal).ToList();
        xml.WriteStartElement(test.State == CaseState.Passed ? "system-out" : Words.Lower(test.State));
        if (test.State != CaseState.Passed)
        {
            xml.WriteAttributeString("message", lines[0]);
        }

        if (test.State != CaseState.Skipped)
        {
            xml.WriteString(string.Join('\n', lines));
        }

        xml.WriteEndElement();
    }

    /// <summary>XML has no way at all to write control characters, halves of surrogate pairs, U+FFFE and U+FFFF.</summary>
    private static string Legal(string text) =>
        string.Concat(Words.Printable(text).EnumerateRunes().Select(rune => rune.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : rune));
}
