partial class Form
{
    private event System.Action Load;

    private void InitializeComponent()
    {
        this.Load += new System.Action(this.Loaded);
    }
}
