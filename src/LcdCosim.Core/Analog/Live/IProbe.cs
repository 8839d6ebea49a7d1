namespace LcdCosim.Analog.Live;

/// <summary>Something that reads the solver at times of its own choosing, between those at which the run touches it.</summary>
internal interface IProbe
{
    Instant NextSampleAt { get; }

    /// <summary>Whether the rails should be recorded at that time too, as they may then be at an extreme.</summary>
    bool IsAtPeak { get; }

    /// <summary>The solver has been brought to <see cref="NextSampleAt"/>, which must now move on.</summary>
    void Sample(Solver solver);
}
