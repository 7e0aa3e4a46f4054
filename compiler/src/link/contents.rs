//! Gets the objects' contents into memory: as part of the image, or by code that runs at start-up.

use std::ops::Range;

use forthcast_targets::asm::{Expr, Item, Symbol};
use forthcast_targets::{Cpu, Width};

use super::data::Group;
use crate::index::IdVec;
use crate::ir::{Arg, Function, Inst, Module, Op, Reach};
use crate::program::{Literal, Object, ObjectId};

/// Zeros at the ends of an object are left out of the image if that saves more than a copy costs.
const COPY_COST: usize = 40;

pub fn items<I>(module: &Module, id: ObjectId, symbols: &IdVec<ObjectId, Symbol>) -> Vec<Item<I>> {
    let (object, cell) = (&module.objects[id], module.cpu.cell());
    let plain =
        |bytes: &[u8]| bytes.chunks(16).map(|row| Item::Bytes(row.to_vec())).collect::<Vec<_>>();
    let mut items = vec![Item::Label(symbols[id])];
    let mut done = 0;
    for &(offset, literal) in &object.references {
        let Literal::Address(to, at) = literal else { continue };
        items.extend(plain(&object.bytes[done..offset as usize]));
        items.push(Item::Value(cell, Expr::from(symbols[to]).plus(at)));
        done = (offset + cell.bytes()) as usize;
    }
    items.extend(plain(&object.bytes[done..]));
    items
}

pub fn is_blank(object: &Object) -> bool {
    object.references.is_empty() && object.bytes.iter().all(|&byte| byte == 0)
}

pub fn is_mostly_blank(object: &Object, cpu: Cpu) -> bool {
    is_blank(object) || filled(object, cpu).len() + COPY_COST < object.bytes.len()
}

/// The part from the first byte that is not zero to the last.
fn filled(object: &Object, cpu: Cpu) -> Range<usize> {
    let set =
        object.bytes.iter().enumerate().filter(|(_, byte)| **byte != 0).map(|(at, _)| at..at + 1);
    let cell = cpu.cell().bytes() as usize;
    let references = object.references.iter().map(|&(at, _)| at as usize..at as usize + cell);
    let whole = set.chain(references).reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
    whole.map_or(0..0, |whole| whole.start - whole.start % cpu.alignment() as usize..whole.end)
}

/// Collects the clearing and copying that a program starts with.
pub struct Startup<'a> {
    module: &'a mut Module,
    insts: Vec<Inst>,
}

impl<'a> Startup<'a> {
    pub fn new(module: &'a mut Module) -> Self {
        Startup { module, insts: Vec::new() }
    }

    /// Returns an empty object that stands for the group's first byte.
    pub fn group(&mut self, name: &str, group: &Group, in_place: bool) -> ObjectId {
        let start = self.add_object(name.to_owned(), Vec::new(), Vec::new());
        self.clear(Arg::Address(start, group.initialised as i32), group.bytes - group.initialised);
        let (mut bytes, mut references) = (Vec::new(), Vec::new());
        for &(id, offset) in &group.offsets {
            let object = &self.module.objects[id];
            if offset >= group.initialised {
                self.copy_filled(id);
            } else if !in_place {
                bytes.resize(offset as usize, 0);
                bytes.extend(&object.bytes);
                references.extend(object.references.iter().map(|&(at, to)| (offset + at, to)));
            }
        }
        self.copy(Arg::Address(start, 0), name, bytes, references);
        start
    }

    pub fn object(&mut self, id: ObjectId, in_place: bool) {
        let object = &self.module.objects[id];
        if in_place && !is_blank(object) {
            return;
        }
        if filled(object, self.module.cpu).len() < object.bytes.len() {
            self.clear(Arg::Address(id, 0), object.bytes.len() as u32);
        }
        self.copy_filled(id);
    }

    pub fn finish(self) {
        let entry = &mut self.module.functions[self.module.entry];
        entry.blocks[Function::ENTRY].insts.splice(..0, self.insts);
    }

    fn clear(&mut self, start: Arg, bytes: u32) {
        if bytes > 0 {
            self.add(Op::Fill(Reach::ANYTHING), &[start, Arg::Number(bytes), Arg::Number(0)], None);
        }
    }

    fn copy_filled(&mut self, id: ObjectId) {
        let object = &self.module.objects[id];
        let part = filled(object, self.module.cpu);
        let references = object.references.iter().map(|&(at, to)| (at - part.start as u32, to));
        let (references, name) = (references.collect(), object.name.clone());
        self.copy(
            Arg::Address(id, part.start as i32),
            &name,
            object.bytes[part].to_vec(),
            references,
        );
    }

    fn copy(&mut self, to: Arg, name: &str, bytes: Vec<u8>, references: Vec<(u32, Literal)>) {
        let (cpu, count) = (self.module.cpu, bytes.len() as u32);
        let fits_store = [Width::Byte, cpu.cell()].into_iter().find(|width| width.bytes() == count);
        if let Some(width) = fits_store {
            let value = match references.first() {
                Some(&(_, Literal::Address(object, offset))) => Arg::Address(object, offset),
                _ => Arg::Number(cpu.value_of(&bytes)),
            };
            self.add(Op::Store(Reach::ANYTHING), &[to, value], Some(width));
        } else if count > 0 {
            let from =
                Arg::Address(self.add_object(format!("start of {name}"), bytes, references), 0);
            let op = Op::Move { upwards: true, from: Reach::ANYTHING, to: Reach::ANYTHING };
            self.add(op, &[from, to, Arg::Number(count)], None);
        }
    }

    fn add(&mut self, op: Op, args: &[Arg], width: Option<Width>) {
        let entry = &self.module.functions[self.module.entry];
        let (width, results) = (width.unwrap_or(entry.cell), Default::default());
        self.insts.push(Inst { op, width, args: args.into(), results, site: entry.site });
    }

    fn add_object(
        &mut self,
        name: String,
        bytes: Vec<u8>,
        references: Vec<(u32, Literal)>,
    ) -> ObjectId {
        let span = self.module.functions[self.module.entry].site.span;
        self.module.objects.push(Object { bytes, references, ..Object::made_up(name, span) })
    }
}
