//! Which of the calls in pasted code send commands, and which of their arguments are the bytes.

use std::collections::HashMap;
use std::rc::Rc;

use anyhow::{Result, bail, ensure};

use super::names::{self, Role};
use super::reading::{Sent, Step};
use super::tree::{Name, Quote};
use super::value::{Kind, Value};

/// Room for a start-up and a cleared screen.
pub const MAX_BYTES: usize = 4096;
/// With fewer calls than this, an argument that never changes may be chance.
const PATTERN: usize = 3;
/// A function whose name says nothing is taken to draw if it has more.
const MOST_ARGUMENTS: usize = 3;

/// One thing that the code does.
#[derive(Clone)]
pub enum Item {
    Step(Step),
    /// A byte or a table that stands alone.
    Listed(Value),
    /// The register select pin goes to this level.
    Select(bool),
    Call(Call),
}

#[derive(Clone)]
pub struct Call {
    pub name: Name,
    pub role: Role,
    pub is_i2c: bool,
    /// Its function is in the text, and calls none that sends.
    pub is_understood: bool,
    /// Its function is in the text, and does with several arguments what cannot be followed.
    pub is_shifted_by_hand: bool,
    pub arguments: Vec<Value>,
    /// The name of each, if the text gives it.
    pub parameters: Vec<Option<Name>>,
    pub quote: Rc<Quote>,
}

impl Item {
    pub fn may_be_command(&self) -> bool {
        match self {
            Self::Listed(_) => true,
            Self::Call(call) => {
                matches!(call.role, Role::Command | Role::Write | Role::Unknown)
                    && !call.arguments.is_empty()
            }
            Self::Step(_) | Self::Select(_) => false,
        }
    }
}

impl Call {
    pub fn plain(name: &str, role: Role, value: Value) -> Self {
        let quote = Quote {
            line: value.line,
            words: name.into(),
        }
        .into();
        Self {
            name: name.into(),
            role,
            is_i2c: false,
            is_understood: false,
            is_shifted_by_hand: false,
            arguments: vec![value],
            parameters: vec![None],
            quote,
        }
    }

    fn has_value(&self) -> bool {
        self.arguments.iter().any(|argument| !argument.is_bare)
    }

    /// Whether it may send a command, though it is not one of the functions that were found to.
    fn may_set_up(&self) -> bool {
        let has_byte = self
            .arguments
            .iter()
            .flat_map(|value| value.flat(1))
            .any(|value| value.known().is_some());
        match self.role {
            _ if self.is_understood => false,
            Role::Setting | Role::Command => true,
            Role::Write => has_byte,
            Role::Unknown => has_byte && self.arguments.len() < MOST_ARGUMENTS,
            _ => false,
        }
    }

    fn shape(&self) -> (&str, usize) {
        (&self.name, self.arguments.len())
    }
}

/// The commands that a number or a table stands for.
fn commands(value: &Value) -> Result<Vec<Step>> {
    let mut values = value.flat(MAX_BYTES);
    values.retain(|value| !matches!(value.kind, Kind::None));
    if values.len() > 1
        && values
            .last()
            .is_some_and(|last| last.label.as_deref().is_some_and(names::is_end_mark))
    {
        values.pop();
    }
    let step = |value: Value| {
        let number = value.guess();
        ensure!(
            value.unknown.is_some() || matches!(value.kind, Kind::Number(-256..256)),
            "line {}: `{number}` is no byte: a command is 0x00 to 0xFF",
            value.line
        );
        Ok(Step::Command(Sent {
            byte: number as u8,
            line: value.line,
            unknown: value.unknown,
            is_bare: value.is_bare,
            table: value.table,
        }))
    };
    values.into_iter().map(step).collect()
}

fn data(values: &[Value]) -> Step {
    let mut numbers = values
        .iter()
        .flat_map(|value| value.flat(1))
        .filter(|value| !value.is_bare);
    Step::Data(numbers.next().map_or(0, |value| value.guess() as u8))
}

/// Also gives the calls that were passed over, and may send commands.
pub fn steps(items: &[Item]) -> Result<(Vec<Step>, Vec<Quote>)> {
    let calls = items.iter().filter_map(|item| match item {
        Item::Call(call) if !call.arguments.is_empty() => Some(call),
        _ => None,
    });
    let mut shapes: HashMap<_, Vec<&Call>> = HashMap::new();
    calls
        .clone()
        .for_each(|call| shapes.entry(call.shape()).or_default().push(call));
    let size = |call: &Call| {
        call.arguments
            .iter()
            .filter_map(Value::length)
            .max()
            .unwrap_or(1)
    };
    let count = |role| {
        calls
            .clone()
            .filter(|call| call.role == role && call.has_value())
            .map(size)
            .sum::<usize>()
    };
    let listed = items
        .iter()
        .filter(|item| matches!(item, Item::Listed(_)))
        .count();
    let (named, writes) = (count(Role::Command), count(Role::Write));
    let has_named = calls.clone().any(|call| call.role == Role::Command) || writes + listed > 0;
    let has_unknown = count(Role::Unknown) > 0;
    let is_varied = |group: &[&Call]| {
        let mut values = group
            .iter()
            .flat_map(|call| &call.arguments)
            .flat_map(|value| value.flat(4));
        group.iter().map(|call| size(call)).sum::<usize>() >= PATTERN
            && values.any(|value| value.known() > Some(0x1F))
    };
    // Names that say less count only where there are none that say more.
    let sends = |group: &[&Call]| match group[0].role {
        Role::Command => true,
        Role::Write => named == 0 || writes > named && named < PATTERN,
        Role::Unknown => {
            group[0].arguments.len() <= MOST_ARGUMENTS
                && is_varied(group)
                && (!has_named || named == 0 && group.len() > writes + listed)
        }
        Role::Data => !has_named && !has_unknown && is_varied(group) && group[0].is_i2c,
        Role::Assigned => !has_named && !has_unknown && is_varied(group),
        _ => false,
    };
    let mut senders: Vec<_> = shapes.values().filter(|group| sends(group)).collect();
    senders.sort_by_key(|group| (group[0].quote.line, group[0].shape()));
    let most = senders.iter().map(|group| group.len()).max().unwrap_or(0);
    let mut columns = HashMap::new();
    let first = calls
        .clone()
        .find(|call| senders.iter().any(|group| group[0].shape() == call.shape()))
        .map_or(("", 0), Call::shape);
    senders.sort_by_key(|group| group[0].shape() != first);
    let is_late = |late: &Call| {
        calls
            .clone()
            .skip_while(|call| call.shape() != late.shape())
            .all(|call| call.shape() != first)
    };
    for group in senders {
        let (name, count) = group[0].shape();
        let takes_fewer = (1..count).any(|fewer| shapes.contains_key(&(name, fewer)));
        match Column::all(group, takes_fewer, group.len() == most) {
            Ok(found) => drop(columns.insert((name, count), found)),
            // What is called only once the commands have been sent is drawing.
            Err(_) if columns.contains_key(&first) && is_late(group[0]) => {}
            Err(unclear) => return Err(unclear),
        }
    }

    let (mut steps, mut passed_over) = (Vec::new(), Vec::new());
    // A start-up begins with a command, which shows the level of the register select for one.
    let (mut select, mut for_commands) = (None, None);
    for item in items {
        match item {
            Item::Step(step) => steps.push(step.clone()),
            Item::Listed(value) => steps.extend(commands(value)?),
            Item::Select(level) => select = Some(*level),
            Item::Call(call) => match (
                columns.get(&call.shape()),
                call.role,
                call.arguments.first(),
            ) {
                (Some(_), Role::Write, _)
                    if *for_commands.get_or_insert(select.unwrap_or(false))
                        != select.unwrap_or(false) =>
                {
                    steps.push(data(&call.arguments))
                }
                (Some(columns), ..) => send(call, columns, &mut steps)?,
                (_, Role::Address, Some(address)) if named == 0 => {
                    steps.push(Step::Transfer(i2c_address(address)))
                }
                (_, Role::Data, _) => steps.push(data(&call.arguments)),
                (_, Role::Delay, Some(_)) => {
                    let amount = call
                        .arguments
                        .iter()
                        .find(|value| !value.is_bare)
                        .map_or(0.0, Value::fraction);
                    steps.push(Step::Wait(names::duration(&call.name, amount)));
                }
                _ if call.may_set_up()
                    && !passed_over.contains(&*call.quote)
                    && passed_over.len() < 64 =>
                {
                    passed_over.push((*call.quote).clone());
                }
                _ => {}
            },
        }
    }
    Ok((steps, passed_over))
}

/// In seven bits, though code often has it doubled.
fn i2c_address(value: &Value) -> Option<u8> {
    value
        .known()
        .and_then(|address| u8::try_from(address).ok())
        .map(|address| {
            if address >= 0x70 {
                address / 2
            } else {
                address
            }
        })
}

fn send(call: &Call, columns: &[Column], steps: &mut Vec<Step>) -> Result<()> {
    let column = |wanted: Column| {
        columns
            .iter()
            .zip(&call.arguments)
            .filter(move |(column, _)| **column == wanted)
            .map(|(_, value)| value)
    };
    let payload: Vec<_> = column(Column::Bytes).cloned().collect();
    let is_data = columns.iter().zip(&call.arguments).any(|(column, value)| {
        match (column, value.label.as_deref().and_then(names::kind_of_byte)) {
            (Column::Flag(_) | Column::Control, Some(kind)) => kind == Role::Data,
            (Column::Flag(for_commands), None) => value.guess() != *for_commands,
            (Column::Control, None) => value.guess() & 0x40 != 0,
            _ => false,
        }
    });
    if is_data {
        steps.push(data(&payload));
        return Ok(());
    }
    let mut bytes = Vec::new();
    for value in &payload {
        bytes.extend(commands(value)?);
    }
    if let (Some(length), Some(list)) = (
        column(Column::Length).next().and_then(Value::known),
        payload.last().and_then(Value::length),
    ) {
        bytes.truncate(
            bytes
                .len()
                .saturating_sub(list.saturating_sub(length.max(0) as usize)),
        );
    }
    let (address, has_control) = (
        column(Column::Address).next(),
        columns
            .iter()
            .any(|column| matches!(column, Column::Control | Column::Flag(_))),
    );
    let begins_with_control =
        matches!(&bytes[..], [Step::Command(first), _, ..] if first.byte & 0x3F == 0);
    if call.role != Role::Command
        && !has_control
        && begins_with_control
        && (address.is_some() || call.is_i2c)
    {
        steps.push(Step::Transfer(address.and_then(i2c_address)));
        steps.extend(bytes);
        steps.push(Step::Stop);
        return Ok(());
    }
    steps.extend(
        address
            .map(|address| [Step::Transfer(i2c_address(address)), Step::Stop])
            .into_iter()
            .flatten(),
    );
    steps.extend(bytes);
    Ok(())
}

/// What an argument is, in every call of a function.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    Bytes,
    /// A device's handle, a chip's number or a time-out.
    Other,
    Address,
    /// I2C's control byte.
    Control,
    /// It tells commands, for which it has this value, from data.
    Flag(i64),
    /// How much of the array before it is sent.
    Length,
}

impl Column {
    /// `takes_fewer` says that the function is also called with fewer arguments, and `is_main` that it
    /// is the one that sends most.
    fn all(group: &[&Call], takes_fewer: bool, is_main: bool) -> Result<Vec<Self>> {
        let (first, count) = (group[0], group[0].arguments.len());
        let (is_pattern, is_named) = (group.len() >= PATTERN, first.role == Role::Command);
        let values = |place: usize| group.iter().map(move |call| &call.arguments[place]);
        let is_list = |place: usize| values(place).any(|value| value.length().is_some());
        let is_constant = |place: usize| {
            values(place).all(|value| {
                value.guess() == first.arguments[place].guess()
                    && value.label == first.arguments[place].label
            })
        };
        let is_among = |place: usize, allowed: &[i64]| {
            values(place).all(|value| {
                value
                    .known()
                    .is_some_and(|number| allowed.contains(&number))
            })
        };
        let list = (0..count).find(|&place| is_list(place));

        let mut columns = Vec::new();
        for (place, value) in first.arguments.iter().enumerate() {
            let (label, parameter) = (
                value.label.as_deref().unwrap_or_default(),
                first.parameters[place].as_deref().unwrap_or_default(),
            );
            let (has_bytes, is_last) = (columns.contains(&Self::Bytes), place + 1 == count);
            let is_handle =
                is_constant(place) && (value.is_bare || !matches!(value.kind, Kind::Number(_)));
            let is_marked = values(place).all(|value| {
                value
                    .label
                    .as_deref()
                    .and_then(names::kind_of_byte)
                    .is_some()
                    && (value.is_bare || matches!(value.guess(), 0 | 1 | 0x40 | 0x80))
            });
            let is_bit = is_among(place, &[0, 1]);
            let is_steady = is_pattern || list.is_some() || !is_named;
            columns.push(match () {
                () if Some(place) == list || is_last && !has_bytes => Self::Bytes,
                () if has_bytes
                    && list.is_some_and(|list| list + 1 == place)
                    && !is_marked
                    && (label == "length"
                        || names::is_length(parameter)
                        || value.known() > Some(1)) =>
                {
                    Self::Length
                }
                () if is_marked || is_bit && names::is_flag(parameter) => Self::Flag(value.guess()),
                () if list.is_some_and(|list| list < place) => {
                    if is_bit && !is_named {
                        Self::Flag(value.guess())
                    } else if is_named && value.known() == Some(1) {
                        Self::Length
                    } else {
                        Self::Other
                    }
                }
                () if !has_bytes
                    && !takes_fewer
                    && is_constant(place)
                    && (names::is_address(label)
                        || is_steady && is_among(place, &[0x3C, 0x3D, 0x78, 0x7A])
                        || (is_pattern || first.is_i2c)
                            && is_among(place, &[0x3E, 0x3F, 0x7C, 0x7E])) =>
                {
                    Self::Address
                }
                () if is_handle
                    && (is_pattern
                        || !has_bytes && label.contains(char::is_lowercase)
                        || !has_bytes && list.is_some() && !is_named) =>
                {
                    Self::Other
                }
                () if !has_bytes
                    && !takes_fewer
                    && is_among(place, &[0, 0x40, 0x80, 0xC0])
                    && (columns.contains(&Self::Address) || is_pattern && is_main)
                    && !columns.contains(&Self::Control) =>
                {
                    Self::Control
                }
                () if is_bit && !is_named && !takes_fewer => Self::Flag(value.guess()),
                // `command(0xF8, 0)` has an argument, unless all of the start-up is written so.
                () if is_among(place, &[0, 1, 2, 3])
                    && is_pattern
                    && is_main
                    && !takes_fewer
                    && list.is_none() =>
                {
                    Self::Other
                }
                () if columns.contains(&Self::Control)
                    && is_constant(place)
                    && is_steady
                    && (list.is_some() || !is_named)
                    && count > 4 =>
                {
                    Self::Other
                }
                () => Self::Bytes,
            });
        }
        if columns
            .iter()
            .filter(|&&column| column == Self::Bytes)
            .count()
            > 1
            && (!is_named && !takes_fewer || first.is_shifted_by_hand)
        {
            bail!(
                "line {}: it is not clear which argument of `{}` is the byte",
                first.quote.line,
                first.quote.words
            );
        }
        Ok(columns)
    }
}
