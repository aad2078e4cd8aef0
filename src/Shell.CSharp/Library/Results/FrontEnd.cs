namespace MoFunctional;

/// <summary>What is known of the end of a front where one objective is best.</summary>
public enum FrontEnd
{
    /// <summary>The front may go on beyond its best row.</summary>
    Unknown = 0,

    /// <summary>A search for that objective alone found no better value. Unless the verdict is global, a far design may have one.</summary>
    Reached = 1,

    /// <summary>The objective improves without end while another worsens, so the front was cut.</summary>
    Open = 2,
}
