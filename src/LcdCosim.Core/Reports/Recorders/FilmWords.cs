namespace LcdCosim.Reports.Recorders;

/// <summary>What the text report says of a film.</summary>
internal static class FilmWords
{
    public static IEnumerable<string> Notes(Film film, Instant runEnd)
    {
        var start = film.Start == Instant.Zero ? "its start" : $"{film.Start}, until when the glass is blank,";
        yield return $"It plays the run from {start} to {film.End} in real time, in {Words.Count(film.Frames.Count, "frame")}.";
        if (film.Frames.Count == 1)
        {
            yield return "The glass stays clear for all of that time.";
        }

        if (film.LimitReached is { } limit)
        {
            yield return $"It stops at its limit of {limit}, and leaves out {film.End} to {Words.Roughly(runEnd)}.";
        }

        if (film.Still is not null)
        {
            var cause = film.LimitReached is null ? "It ends before the crystal has settled" : "It misses the end of the run";
            yield return $"{cause}, so it closes with a still of the final picture as it would settle.";
        }
    }
}
