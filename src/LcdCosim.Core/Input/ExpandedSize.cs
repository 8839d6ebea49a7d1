namespace LcdCosim.Input;

/// <summary>The size of some YAML with every alias and parameter written out, which is what reading it costs.</summary>
internal readonly record struct ExpandedSize(long Values, long Characters)
{
    private const int MaxValues = 2_000_000;
    private const int MaxCharacters = 32_000_000;
    private const int LongestValue = 100_000;

    public static ExpandedSize OneValue => new(1, 0);

    public static ExpandedSize operator -(ExpandedSize whole, ExpandedSize part) =>
        new(whole.Values - part.Values, whole.Characters - part.Characters);

    public static ExpandedSize OfText(string text, Place place)
    {
        CheckLength(text.Length, place);
        return new ExpandedSize(1, text.Length);
    }

    public static void CheckLength(int length, Place place)
    {
        if (length > LongestValue)
        {
            throw place.Error($"This value is longer than the limit of {LongestValue} characters.", "Shorten it, or close its quote.");
        }
    }

    public ExpandedSize Plus(ExpandedSize more, Place place)
    {
        var sum = new ExpandedSize(Values + more.Values, Characters + more.Characters);
        if (sum.Values > MaxValues)
        {
            throw TooLarge($"{MaxValues} values", place);
        }

        if (sum.Characters > MaxCharacters)
        {
            throw TooLarge($"{MaxCharacters} characters", place);
        }

        return sum;
    }

    private static InputException TooLarge(string limit, Place place) =>
        place.Error($"With aliases and parameters written out, the file has more than the limit of {limit}.", "Use 'repeat'.");
}
