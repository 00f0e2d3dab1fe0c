using Mail;

class Banner
{
#if DEBUG
    string Text => "debug".Frame(new FrameParameters('<', '>', 1, 2, false));
#else
    string Text => "release".Frame(new FrameParameters('<', '>', 1, 2, false));
#endif
}
