//! Asking a question: by keys in a terminal, and otherwise by lines.

use std::io::{self, IsTerminal, Write};

use anyhow::Result;
use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute, queue};
use glcd_link::probe::{Answer, Question};
use glcd_sim::Sim;

use super::page::{self, Page};
use crate::output;

/// Room for every picture, dot for dot.
const UNLIMITED: (usize, usize) = (260, usize::MAX);

/// It gives the terminal back when it is dropped.
pub struct Prompt<'a> {
    sim: Option<&'a Sim>,
    has_keys: bool,
    /// Pictures are on the alternate screen. Words stay on the usual one, so the wiring can be scrolled to.
    is_paging: bool,
    selected: usize,
    shows_glass: bool,
}

impl<'a> Prompt<'a> {
    pub fn new(sim: Option<&'a Sim>) -> Result<Self> {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        let has_keys = io::stdin().is_terminal() && io::stderr().is_terminal() && !is_dumb;
        if has_keys {
            terminal::enable_raw_mode()?;
        }
        Ok(Self {
            sim,
            has_keys,
            is_paging: false,
            selected: 0,
            shows_glass: false,
        })
    }

    pub fn ask(&mut self, question: &Question) -> Result<Answer> {
        if !self.has_keys {
            return self.ask_by_line(question);
        }
        self.set_paging(question.view.is_some())?;
        self.draw(question)?;
        loop {
            let count = question.choices.len();
            match event::read()? {
                Event::Key(key) if key.kind != KeyEventKind::Release => match key.code {
                    KeyCode::Char('c' | 'd') if key.modifiers == KeyModifiers::CONTROL => {
                        return Ok(Answer::Quit);
                    }
                    KeyCode::Left => self.selected = (self.selected + count - 1) % count,
                    KeyCode::Right => self.selected = (self.selected + 1) % count,
                    KeyCode::Char('g') => self.shows_glass ^= true,
                    code => {
                        if let Some(answer) = self.answer(code, question) {
                            return self.accept(answer);
                        }
                    }
                },
                Event::Resize(..) => {}
                _ => continue,
            }
            if self.is_paging {
                self.draw(question)?;
            }
        }
    }

    fn answer(&self, key: KeyCode, question: &Question) -> Option<Answer> {
        let (has_contrast, count) = (question.contrast.is_some(), question.choices.len());
        Some(match key {
            KeyCode::Char(digit @ '1'..='9') => {
                Answer::Pick(Some(digit as usize - '1' as usize).filter(|&pick| pick < count)?)
            }
            KeyCode::Enter if self.is_paging || count == 1 => Answer::Pick(self.selected),
            KeyCode::Char('n' | '0') if question.view.is_some() => Answer::NoneOfThese,
            KeyCode::Char('b') | KeyCode::Backspace => Answer::Back,
            KeyCode::Char('+') | KeyCode::Up if has_contrast => Answer::Raise,
            KeyCode::Char('-') | KeyCode::Down if has_contrast => Answer::Lower,
            KeyCode::Char('q') | KeyCode::Esc => Answer::Quit,
            _ => return None,
        })
    }

    fn accept(&mut self, answer: Answer) -> Result<Answer> {
        if !matches!(answer, Answer::Raise | Answer::Lower | Answer::Quit) {
            (self.selected, self.shows_glass) = (0, false);
            self.write(&["Working...".into()])?;
        }
        Ok(answer)
    }

    fn ask_by_line(&mut self, question: &Question) -> Result<Answer> {
        let page = Page {
            question,
            sim: self.sim,
            selected: None,
            shows_glass: false,
            room: UNLIMITED,
        };
        output::remark(format_args!("\n{}", page.lines().join("\n")));
        loop {
            let mut line = String::new();
            if io::stdin().read_line(&mut line)? == 0 {
                return Ok(Answer::Quit);
            }
            let key = line
                .trim()
                .parse()
                .map(KeyCode::Char)
                .ok()
                .or(line.trim().is_empty().then_some(KeyCode::Enter));
            match key.and_then(|key| self.answer(key, question)) {
                Some(answer) => return Ok(answer),
                None => output::remark(page::keys(question, false)),
            }
        }
    }

    fn draw(&self, question: &Question) -> Result<()> {
        let (columns, lines) = terminal::size()
            .ok()
            .filter(|size| size.0 > 0)
            .unwrap_or((80, 24));
        let room = (columns.into(), lines.into());
        let page = Page {
            question,
            sim: self.sim,
            selected: Some(self.selected),
            shows_glass: self.shows_glass,
            room,
        };
        self.write(&page.lines())
    }

    fn write(&self, lines: &[String]) -> Result<()> {
        let mut bytes = Vec::new();
        if self.is_paging {
            queue!(
                bytes,
                cursor::MoveTo(0, 0),
                Clear(ClearType::FromCursorDown)
            )?;
        }
        // A clue is quoted in the question, and may hold anything.
        let lines: Vec<_> = lines
            .iter()
            .map(|line| line.replace(char::is_control, "?"))
            .collect();
        bytes.extend(lines.join("\r\n").bytes());
        if !self.is_paging {
            bytes.extend(b"\r\n\r\n");
        }
        Ok(io::stderr().write_all(&bytes)?)
    }

    fn set_paging(&mut self, is_paging: bool) -> io::Result<()> {
        match (std::mem::replace(&mut self.is_paging, is_paging), is_paging) {
            (false, true) => execute!(io::stderr(), EnterAlternateScreen),
            (true, false) => execute!(io::stderr(), LeaveAlternateScreen),
            _ => Ok(()),
        }
    }
}

impl Drop for Prompt<'_> {
    fn drop(&mut self) {
        if self.has_keys {
            _ = self.set_paging(false);
            _ = terminal::disable_raw_mode();
        }
    }
}
